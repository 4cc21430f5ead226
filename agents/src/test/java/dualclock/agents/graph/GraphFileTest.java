package dualclock.agents.graph;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dualclock.engine.internal.input.BadInput;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class GraphFileTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "1 2\n2 30\n30 99999999999\n",
                "\uFEFF30\t99999999999\r\n\r\n  2   1\r\n2\t30",
                "# a comment\n% another\n1,2\n2, 30\n,,\n\"30\",\"99999999999\"\n",
                "sep=;\nMy network;;\n;;\nSource;Target;Weight\n1;2;0,5\n2;30;1\n30;99999999999;2,25\n",
                "Id,Target,Source\n0,2,1\n1,30,2\n2,99999999999,30\n",
                "A title\nu v\n1 2 0,5\n2 30 1,5\n30 99999999999 2,5\n",
                "1 2 {'weight': 3, 'kind': 'x'}\n2 30 {}\n30 99999999999 {}\n2 1\n30 30\n",
                ",u,v\n0,1,2\n1,2,30\n2,30,99999999999\n",
                ",0,1\n0,1,2\n1,2,30\n2,30,99999999999\n",
                "%%MatrixMarket matrix coordinate pattern symmetric\n4 4 3\n2 1\n30 2\n99999999999 30\n",
                "1,2 # first\n2,30\n30,99999999999,7\n",
                "*Vertices 4\n1 \"30\"\n2 \"1\" 0.1 0.2\n3 2\n4 99999999999\n*Edges\n2 3 1\n*Edgeslist\n1 3 4\n",
                "Creator \"me\"\ngraph [ edge [ source 7 target 8 ] node [ id 7 label \"1\" graphics [ x 1 ] ] node [ id 8 label \"2\" ]\n"
                        + "# note\nnode [ id 9 label \"30\" ] node [ id 6 label \"99999999999\" ] edge [ source 9 target 8 ] edge [ source 6 target 9 ] ]",
                "\n<?xml version='1.0'?><graphml><graph edgedefault='undirected'><node id='30'/><node id='2'/><node id='1'/>"
                        + "<node id='99999999999'/><edge source='1' target='2'/><edge source='30' target='2'/>"
                        + "<edge source='30' target='99999999999'></edge></graph></graphml>"
            })
    void oneGraphReadsAlikeHoweverItIsWritten(String text) throws IOException {
        List<String> expected = List.of("1-2", "2-1", "2-30", "30-2", "30-99999999999", "99999999999-30");

        assertThat(linksOf(Graph.read(fileOf(text)))).isEqualTo(expected);
        assertThat(linksOf(Graph.read(Files.writeString(folder.resolve("wide"), text.replace("\uFEFF", ""), UTF_16))))
                .isEqualTo(expected);
    }

    @Test
    void namesMayHoldSpacesCommasAndHashes() throws IOException {
        assertThat(linksOf(Graph.read(fileOf("a#1 b\nb c#2\n")))).containsExactly("b-a#1", "b-c#2", "a#1-b", "c#2-b");
        assertThat(linksOf(Graph.read(fileOf("New York,San Luis Obispo\n\"Rome, \"\"NY\"\"\",New York\n"))))
                .contains("New York-San Luis Obispo", "Rome, \"NY\"-New York");
    }

    @Test
    void aHeaderOfWordsIsToldFromNodesWithSuchNames() throws IOException {
        assertThat(linksOf(Graph.read(fileOf("name1,name2\nann,bob\n")))).containsExactly("ann-bob", "bob-ann");
        assertThat(Graph.read(fileOf("user1,user2\nuser3,user4\n")).edges()).isEqualTo(2);
        assertThat(Graph.read(fileOf("u v\nx y\n")).edges()).isEqualTo(2);
    }

    @Test
    void anAccentedNameIsOneNodeHoweverItIsEncoded() throws IOException {
        Graph graph = Graph.read(fileOf("Zo\u00EB a\nZoe\u0308 b\n"));

        assertThat(graph.nodes()).isEqualTo(3);
        assertThat(graph.nodeNamed("Zoe\u0308")).isPresent();
    }

    @Test
    void columnsThatHadToBeGuessedAreSpelledOut() throws IOException {
        assertThat(Web.ofFile(fileOf("A pp B\nB pp C\n"), null, false, null).warnings())
                .anyMatch(warning -> warning.contains("joining \"A\" and \"pp\""));
        assertThat(Web.ofContacts(fileOf("1 2 20\n2 3 40\n1 3 60\n"), 20, 0, null)
                        .warnings())
                .anyMatch(warning -> warning.contains("joining \"2\" and \"20\""));
        assertThatThrownBy(() -> Web.ofFile(fileOf("Source,Target,Id\n1,2,0\n"), null, true, null))
                .hasMessageContaining("no edge has a weight");
    }

    @ParameterizedTest
    @ValueSource(strings = {"i,j,t\n1,2,100\n", "source,target,day\n1,2,100\n", "start,end,i,j\n100,120,1,2\n"})
    void aHeaderSaysWhereContactsHaveTheirTime(String text) throws IOException {
        assertThat(Web.ofContacts(fileOf(text), 20, 0, null)
                        .contacts()
                        .orElseThrow()
                        .spells())
                .containsExactly(new Contacts.Spell(0, 1, 100, 120));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "a b {'kind': 'x', 'weight': 0.5}\n",
                "Source,Target,Type,Id,Weight\na,b,Undirected,7,0.5\n",
                "*Vertices 2 1\n*Matrix\n0.5\n",
                "<graphml><key id='w' for='edge' attr.name='weight'><default>0.5</default></key><graph>"
                        + "<node id='a'/><node id='b'/><edge source='a' target='b'/></graph></graphml>"
            })
    void aWeightIsFoundWhereEachToolPutsIt(String text) throws IOException {
        Graph graph = Web.ofFile(fileOf(text), null, true, null).graph();

        assertThat(graph.weightOf(graph.linkBetween(1, 0))).isEqualTo(0.5);
    }

    @Test
    void aColumnMayCallTheEdgesDirectedAndDrawingsAreNoAttributes() throws IOException {
        assertThat(linksOf(Graph.read(fileOf("Source,Target,Type\nb,a,Directed\n"))))
                .containsExactly("b-a");
        assertThat(Graph.read(fileOf(
                                "graph [ node [ id 1 x 3 size 9 team 1 ] node [ id 2 ] edge [ source 1 target 2 ] ]"))
                        .attributes())
                .containsOnlyKeys("team");
    }

    @Test
    void whatIsDroppedIsCountedAndDirectionsAndWeightsAreKeptOnRequest() throws IOException {
        Path file = fileOf("a b 2\nb a 3\na b 4\nc c 1\n");
        Graph directed = Web.ofFile(file, true, true, null).graph();

        assertThat(Graph.read(file).dropped()).isEqualTo(new Graph.Dropped(2, 1));
        assertThat(Web.ofFile(file, null, false, null).warnings())
                .singleElement()
                .asString()
                .contains("weighted: true");
        assertThat(directed.edges()).isEqualTo(2);
        assertThat(directed.weightOf(directed.linkBetween(0, 1))).isEqualTo(4);
        assertThat(directed.weightOf(directed.linkBetween(1, 0))).isEqualTo(3);
        assertThat(linksOf(Graph.read(fileOf("*Vertices 3\n*Arcs\n1 2\n*Edges\n2 3\n"))))
                .containsExactly("1-2", "2-3", "3-2");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            1 2~3~4 5                                   | 2 | needs two nodes
            1,2~,3                                      | 2 | needs two nodes
            a b~New York b                              | 2 | a name with spaces or commas needs quotes
            a,b~"c,d                                    | 2 | not closed
            0,1,0,1~1,0,1,0~0,1,0,1~1,0,1,0             | 1 | an adjacency matrix
            {"nodes": [1, 2], "links": [[1, 2]]}        | 1 | JSON
            graph G {~a -- b~}                          | 1 | Graphviz
            c a note~p edge 2 1~e 1 2                   | 1 | DIMACS
            <gexf><graph/></gexf>                       | 1 | GEXF
            `# nothing`                                 | 1 | the graph is empty
            *Vertices 2~*Edges~1 3                      | 3 | from 1 to 2
            graph [~node [ id 1 ]~edge [ source 1 target 2 ] ] | 3 | not declared
            graph [~node [ id 1 ]~node [ id 1 ] ]       | 3 | declared twice
            graph [~node [ id 1                         | 2 | before its brackets are closed
            <graphml>~<graph>~<node id='1'>~</graph>    | 4 | not valid GraphML
            """)
    void aBrokenFileGetsItsLineAndCause(String text, int line, String cause) throws IOException {
        Path file = fileOf(text.replace('~', '\n'));

        assertThatThrownBy(() -> Graph.read(file))
                .isInstanceOf(BadInput.class)
                .hasMessageStartingWith(file + ":" + line + ": ")
                .hasMessageContaining(cause);
    }

    @Test
    void noEntityIsResolvedAndNoOutsideFileIsRead() throws IOException {
        Path outside = Files.writeString(folder.resolve("outside.txt"), "private");
        String graph = "<graphml><key id='n' attr.name='name'/><graph><node id='a'><data key='n'>%s</data></node>"
                + "<node id='b'><data key='n'>b</data></node><edge source='a' target='b'/></graph></graphml>";
        for (String entity : List.of("SYSTEM '" + outside.toUri() + "'", "'private'")) {
            Path file = fileOf("<!DOCTYPE graphml [<!ENTITY e " + entity + ">]>" + graph.formatted("&e;"));

            assertThatThrownBy(() -> Graph.read(file))
                    .isInstanceOf(BadInput.class)
                    .hasMessageNotContaining("private");
        }
        assertThat(linksOf(Graph.read(
                        fileOf("<!DOCTYPE graphml SYSTEM '" + outside.toUri() + "'>" + graph.formatted("&lt;a")))))
                .contains("<a-b");
    }

    @Test
    void contactsOfOnePairThatTouchAreOneSpell() throws IOException {
        Contacts contacts = Web.ofContacts(fileOf("t;i;j\n120;a;b\n100;b;a\n160;a;b\n110;a;c\n"), 20, 100, null)
                .contacts()
                .orElseThrow();

        assertThat(contacts.count()).isEqualTo(4);
        assertThat(contacts.spells())
                .containsExactly(
                        new Contacts.Spell(0, 1, 0, 40),
                        new Contacts.Spell(0, 2, 10, 30),
                        new Contacts.Spell(0, 1, 60, 80));
    }

    private Path fileOf(String text) throws IOException {
        return Files.writeString(folder.resolve("graph.txt"), text);
    }

    private static List<String> linksOf(Graph graph) {
        List<String> links = new ArrayList<>();
        for (int node = 0; node < graph.nodes(); node++) {
            for (int link = graph.firstLinkOf(node); link < graph.firstLinkOf(node + 1); link++) {
                links.add(graph.nameOf(node) + "-" + graph.nameOf(graph.endOf(link)));
            }
        }
        return links;
    }

    @ParameterizedTest
    @ValueSource(strings = {"a,b,\"1,200\"\nb,c,0.5\n", "a;b;1.200\nb;c;0,5\n", "a;b;1 200,0\n", "a\tb\t1,200.0\n"})
    void aWeightMayHaveGroupedThousands(String text) throws IOException {
        Graph graph = Web.ofFile(fileOf(text), null, true, false).graph();

        assertThat(graph.weightOf(graph.linkBetween(0, 1))).isEqualTo(1200);
    }

    @Test
    void aWeightThatIsSpoiltDoubtfulOrMissingDoesNotPassInSilence() throws IOException {
        assertThatThrownBy(() -> Web.ofFile(fileOf("a,b,2\nb,c,#DIV/0!\n"), null, true, false))
                .hasMessageContainingAll(":2", "#DIV/0!");
        assertThatThrownBy(() -> Web.ofFile(fileOf("a\tb\t1,200\n"), null, true, false))
                .hasMessageContaining("decimals or thousands");
        assertThat(Web.ofFile(fileOf("a,b,2\nb,c,\n"), null, true, false).warnings())
                .anyMatch(warning -> warning.contains("count as 1"));
    }
}
