package dualclock.benchmarks.race;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/**
 * SUNDIALS CVODE, in a process of its own that solves a problem each time that it is asked. Asking costs some tens of
 * microseconds, which are charged to it.
 */
final class Cvode {
    static final String NAME = "CVODE";
    private static final Path SOURCE = Path.of("benchmarks/src/main/c/stiff.c");
    private static final Path PROGRAM = Path.of("benchmarks/target/stiff");

    private Cvode() {}

    static Side side(String problem, double atolPerRtol) {
        return new Side(
                NAME,
                tolerance -> start(problem, tolerance, tolerance * atolPerRtol),
                List.of("Parallel"),
                Cvode::compiles);
    }

    private static boolean compiles() {
        try {
            return new ProcessBuilder(
                                    "cc",
                                    "-O3",
                                    "-march=native",
                                    "-o",
                                    PROGRAM.toString(),
                                    SOURCE.toString(),
                                    "-lsundials_cvode",
                                    "-lsundials_nvecserial",
                                    "-lm")
                            .redirectErrorStream(true)
                            .redirectOutput(PROGRAM.resolveSibling("stiff.log").toFile())
                            .start()
                            .onExit()
                            .join()
                            .exitValue()
                    == 0;
        } catch (IOException noCompiler) {
            return false;
        }
    }

    /** The process ends with its input, and so with this JVM. */
    private static Side.Work start(String problem, double rtol, double atol) {
        try {
            Process process = new ProcessBuilder(
                            PROGRAM.toString(), problem, String.valueOf(rtol), String.valueOf(atol))
                    .redirectError(ProcessBuilder.Redirect.DISCARD)
                    .start();
            return () -> ask(process);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static double[] ask(Process process) {
        try {
            process.getOutputStream().write('\n');
            process.getOutputStream().flush();
            return Stream.of(process.inputReader(UTF_8).readLine().split(" ", -1))
                    .mapToDouble(Double::parseDouble)
                    .toArray();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
