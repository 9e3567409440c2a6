package org.sensorbench.reports.excel;

import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.apache.commons.lang3.StringUtils;
import org.apache.poi.util.Units;
import org.apache.poi.xssf.usermodel.XSSFClientAnchor;
import org.apache.poi.xssf.usermodel.XSSFSheet;
import org.sensorbench.model.run.RunRecord;
import org.sensorbench.model.run.StepRecord;
import org.sensorbench.reports.plot.Plot;
import org.sensorbench.reports.plot.Plots;

/** All the steps of one measurement: charts, then figures and warnings. The charts' points stand to the right. */
final class MeasurementSheet {
    private static final int MOST_CHARTS = 120;

    /** Width over height of the area that a landscape A4 page prints, with a little to spare. */
    private static final double PAGE_SHAPE = 1.56;

    private static final int TITLE_ROWS = 4;
    private static final int GAP_POINTS = 4;

    private MeasurementSheet() {}

    /** The measurement's key in words, with the capitals of the step's title if that starts with it. */
    static String titleOf(StepRecord step) {
        String words = Objects.toString(step.measurement(), "other").replace('_', ' ');
        boolean titled = step.title().regionMatches(true, 0, words, 0, words.length());
        return StringUtils.capitalize(titled ? step.title().substring(0, words.length()) : words);
    }

    static void fill(Page page, RunRecord run, List<StepRecord> steps) {
        var table = new ResultTable(page, run);
        page.start(table.widths());
        List<Plot> plots = Plots.of(steps);
        boolean hasFigures = steps.stream().anyMatch(step -> !step.results().isEmpty());
        if (plots.isEmpty()) {
            table.header();
            page.freeze();
        } else {
            page.paragraph(
                    "The charts' points are in the columns to the right."
                            + (hasFigures ? " The figures are under the charts." : "")
                            + (plots.size() > MOST_CHARTS
                                    ? " Only the first " + MOST_CHARTS + " of " + plots.size() + " charts are drawn."
                                    : ""),
                    Look.REMARK);
            page.freeze();
            charts(
                    page,
                    plots.subList(0, Math.min(plots.size(), MOST_CHARTS)),
                    run.header().simulated(),
                    hasFigures);
            if (hasFigures) {
                page.skip(1);
                table.header();
            }
        }
        table.rows(steps);
        page.section(
                "Warnings",
                steps.stream()
                        .flatMap(step -> step.warnings().stream())
                        .distinct()
                        .toList());
        page.finish();
    }

    /** Two abreast and four to a printed page; a lone chart takes the whole width. */
    static void charts(Page page, List<Plot> plots, boolean simulated, boolean moreFollows) {
        XSSFSheet sheet = page.sheet();
        double pixels = IntStream.range(0, page.columns())
                .mapToDouble(sheet::getColumnWidthInPixels)
                .sum();
        int rows = (int) ((Units.pixelToPoints(pixels) / PAGE_SHAPE / Page.ROW_POINTS - TITLE_ROWS)
                / (plots.size() > 1 ? 2 : 1.5));
        var points = new PointColumns(page);
        for (int i = 0; i < plots.size(); i++) {
            boolean last = i == plots.size() - 1;
            var anchor = new XSSFClientAnchor();
            anchor.setRow1(page.row());
            anchor.setDy1(Units.toEMU(GAP_POINTS));
            anchor.setRow2(page.row() + rows - 1);
            anchor.setDy2(Units.toEMU(Page.ROW_POINTS - GAP_POINTS));
            span(
                    sheet,
                    anchor,
                    i % 2 == 0 ? 0 : pixels * 0.505,
                    i % 2 == 0 && plots.size() > 1 ? pixels * 0.495 : pixels - 4);
            ScatterChart.draw(sheet.createDrawingPatriarch().createChart(anchor), plots.get(i), points, simulated);
            if (i % 2 == 1 || last) {
                page.reserve(rows);
                if (i % 4 >= 2 && (moreFollows || !last)) {
                    sheet.setRowBreak(page.row() - 1);
                }
            }
        }
    }

    private static void span(XSSFSheet sheet, XSSFClientAnchor anchor, double leftPixels, double rightPixels) {
        double edge = 0;
        for (int column = 0; edge <= rightPixels; column++) {
            if (edge <= leftPixels) {
                anchor.setCol1(column);
                anchor.setDx1(Units.pixelToEMU((int) (leftPixels - edge)));
            }
            anchor.setCol2(column);
            anchor.setDx2(Units.pixelToEMU((int) (rightPixels - edge)));
            edge += sheet.getColumnWidthInPixels(column);
        }
    }
}
