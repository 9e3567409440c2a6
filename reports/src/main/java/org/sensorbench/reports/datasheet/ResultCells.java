package org.sensorbench.reports.datasheet;

import java.util.List;
import org.sensorbench.model.explain.Departure;
import org.sensorbench.model.metric.Estimate;
import org.sensorbench.model.run.Result;
import org.sensorbench.model.run.StepRecord;
import org.sensorbench.model.run.Verdict;
import org.sensorbench.reports.datasheet.Listing.Cell;
import org.sensorbench.reports.datasheet.Listing.Column;
import org.sensorbench.reports.format.Rounding;
import org.sensorbench.reports.format.Wording;

/** A figure in the cells of a table. */
final class ResultCells {
    static final String LEGEND =
            "U is the expanded uncertainty (k = 2). < and > mark bounds, and \"none\" a figure that"
                    + " could not be measured. A shaded figure leaves the model by more than " + Departure.LIMIT
                    + " standard uncertainties.";

    static final List<Column> COLUMNS = List.of(
            Column.right("Value", 52),
            Column.left("± U", 48),
            Column.left("Unit", 38),
            Column.right("Model", 46),
            Column.right("Limits", 86),
            Column.left("Verdict", 68));

    private ResultCells() {}

    /** One for each of {@link #COLUMNS}. */
    static List<Cell> of(Result result, StepRecord step) {
        Estimate estimate = result.estimate();
        Double expected = result.expected();
        return List.of(
                shaded(Cell.of(Rounding.value(estimate)).styled(Style::strong), result, step),
                Cell.of(Wording.plusMinus(estimate)),
                Cell.of(result.unit()),
                Cell.of(expected == null ? "" : Rounding.show(expected, Rounding.ofPrediction(expected, estimate))),
                Cell.of(Wording.typesetLimits(result)),
                Cell.of(Wording.verdict(result)).styled(style -> style.judged(result.verdict())));
    }

    /** All in one cell, for a column to each colour. */
    static Cell brief(Result result, StepRecord step, String marks) {
        boolean unmet = result.verdict() == Verdict.FAIL || result.verdict() == Verdict.INCONCLUSIVE;
        Estimate estimate = result.estimate();
        String text = Wording.join(
                " ",
                Rounding.value(estimate),
                Wording.plusMinus(estimate),
                unmet ? Wording.verdict(result) : "",
                marks);
        return shaded(Cell.of(text).styled(style -> unmet ? style.judged(result.verdict()) : style), result, step);
    }

    private static Cell shaded(Cell cell, Result result, StepRecord step) {
        return Departure.leavesModel(result, step) ? cell.on(Style.YELLOW) : cell;
    }
}
