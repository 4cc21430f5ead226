package dualclock.experiments.internal.report;

import dualclock.engine.internal.text.Numbers;
import dualclock.engine.internal.text.Words;
import dualclock.experiments.internal.fit.Fitting;
import dualclock.experiments.internal.fit.Observations;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** A fitting in words, as a table, and as JSON. */
public final class FitAnswer {
    private final Fitting fitting;
    private final Observations data;

    public FitAnswer(Fitting fitting) {
        this.fitting = fitting;
        this.data = fitting.data();
    }

    public String headline() {
        String what = Numbers.grouped(data.count()) + " observations of " + Words.printable(data.column());
        return fitting.fits().isEmpty()
                ? "All " + what + " are the same."
                : "The best fit to " + what + " is " + fitting.name() + ".";
    }

    public List<String> remarks() {
        List<String> rivals =
                fitting.rivals().stream().map(fit -> fit.candidate().name()).toList();
        return rivals.isEmpty()
                ? List.of()
                : List.of("The data can hardly tell it from " + Words.listed(rivals, "or") + ".");
    }

    public List<String> header() {
        return List.of("distribution", "AIC", "Kolmogorov-Smirnov", "Anderson-Darling");
    }

    public Stream<List<String>> rows() {
        return fitting.fits().stream()
                .map(fit -> List.of(
                        fit.candidate().line(data),
                        String.format(Locale.ROOT, "%.1f", fit.aic()),
                        Figures.digits(fit.kolmogorovSmirnov(), 3),
                        Figures.digits(fit.andersonDarling(), 3)));
    }

    public String forTerminal() {
        TextTable table = new TextTable(header());
        rows().forEach(table::add);
        return sentences() + "\n\n" + (fitting.fits().isEmpty() ? "" : table + "\n")
                + "Paste this into a study, such as after \"service:\":\n" + fitting.line() + "\n\n";
    }

    public String json(List<String> warnings) {
        return Json.document(json -> {
            json.put("format", JsonResult.FORMAT);
            json.put("answer", sentences());
            json.put("column", data.column());
            json.put("observations", data.count());
            json.put("best", fitting.name());
            json.put("line", fitting.line());
            json.objects("fits", fitting.fits(), fit -> {
                json.put("distribution", fit.candidate().name());
                json.object(
                        "parameters",
                        () -> fit.candidate()
                                .parameters()
                                .forEach(it ->
                                        json.put(it.getKey(), it.getValue().doubleValue())));
                json.put("log_likelihood", fit.logLikelihood());
                json.put("aic", fit.aic());
                json.put("kolmogorov_smirnov", fit.kolmogorovSmirnov());
                json.put("anderson_darling", fit.andersonDarling());
                json.put("line", fit.candidate().line(data));
            });
            json.texts("warnings", warnings);
            json.put("version", Version.number());
        });
    }

    private String sentences() {
        return (headline() + " " + String.join(" ", remarks())).strip();
    }
}
