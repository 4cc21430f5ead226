package dualclock.experiments.internal.cli;

import dualclock.engine.clock.RunFailure;
import dualclock.engine.internal.input.BadInput;
import dualclock.engine.internal.text.MessageText;
import dualclock.experiments.internal.commands.sweep.JobExecutor;
import dualclock.experiments.internal.runs.replication.RunFailedException;
import dualclock.experiments.internal.study.ModelErrorLocator;
import java.io.UncheckedIOException;

/** Turns whatever ended a command into one message and an exit status. */
final class FailureReporter {
    private FailureReporter() {}

    static int report(Throwable failure, Console console) {
        if (failure instanceof BadInput bad) {
            console.err().println("error: " + failure.getMessage());
            bad.excerpt().lines().forEach(console.err()::println);
            return ExitStatus.BAD_INPUT;
        }
        String place = ModelErrorLocator.placeOf(failure).map(it -> it + ": ").orElse("");
        if (failure instanceof RunFailedException
                || failure instanceof JobExecutor.ExecutorFailure
                || failure instanceof RunFailure) {
            console.err().println("error: " + place + MessageText.printable(String.valueOf(failure.getMessage())));
        } else if (failure instanceof UncheckedIOException && failure.getCause() != null) {
            console.err().println("error: " + failure.getCause().getMessage());
        } else if (failure instanceof OutOfMemoryError) {
            console.err()
                    .println("error: out of memory. Look for something in the model that grows without end, "
                            + "sample less often, use fewer --threads, or allow more, such as with JAVA_OPTS=-Xmx8g");
        } else if (!place.isEmpty()) {
            console.err().println("error: " + place + MessageText.printable(failure.toString()));
        } else {
            console.err().println("error: this is a fault in Dualclock itself. Please report it, with these lines:");
            failure.printStackTrace(console.err());
        }
        return ExitStatus.FAILED;
    }
}
