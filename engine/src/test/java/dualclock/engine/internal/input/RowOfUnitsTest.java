package dualclock.engine.internal.input;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RowOfUnitsTest {
    private static final Path FILE = Path.of("runs.csv");

    @ParameterizedTest
    @ValueSource(
            strings = {
                "dt,speed\ns,m/s\n1,2\n",
                "dt;speed\n[s];[knots]\n1;2\n",
                "dt\tspeed\n(min)\t\n1\t2\n",
                "Trial\ndt,speed\n1,2\n"
            })
    void itIsNeitherTheHeaderNorData(String text) {
        for (CsvFile csv : List.of(CsvFile.aboveNumbers(FILE, text), CsvFile.withAll(FILE, text, List.of("dt")))) {
            List<String> rows = new ArrayList<>();
            csv.read(List.of(1), row -> rows.add(row.line() + ": " + row.number(1)));

            assertThat(csv.names()).containsExactly("dt", "speed");
            assertThat(rows).containsExactly("3: 2.0");
        }
    }

    @Test
    void namesThatAreAlsoUnitsStayNamesUnderATitle() {
        assertThat(CsvFile.ofNumbers(FILE, "Repairs\nminutes\n1\n2\n3\n").names())
                .containsExactly("minutes");
        assertThat(CsvFile.aboveNumbers(FILE, "Trial,\nh,m\n1,2\n").names()).containsExactly("h", "m");
    }
}
