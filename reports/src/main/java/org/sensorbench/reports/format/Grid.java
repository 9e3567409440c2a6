package org.sensorbench.reports.format;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A table that is worked out once, and then drawn in a terminal, a workbook or a page. */
public record Grid(String title, List<String> headers, List<List<Cell>> rows, List<String> remarks) {
    /**
     * Text, or a number with the text that shows it.
     *
     * @param striking whether it should catch the eye
     */
    public record Cell(String text, @Nullable Double number, int decimals, boolean striking) {
        public static Cell of(String text) {
            return new Cell(text, null, 0, false);
        }

        public static Cell of(int count) {
            return of((double) count, 0);
        }

        /** Empty for null. */
        public static Cell of(@Nullable Double number, int decimals) {
            return new Cell(number == null ? "" : Rounding.show(number, decimals), number, decimals, false);
        }

        /** Empty for zero, so that the few others stand out. */
        public static Cell unlessZero(int count) {
            return count == 0 ? of("") : of(count);
        }

        public Cell strikingIf(boolean condition) {
            return new Cell(text, number, decimals, condition);
        }
    }

    public boolean isEmpty() {
        return rows.isEmpty() && remarks.isEmpty();
    }

    public boolean isNumeric(int column) {
        return rows.stream().anyMatch(row -> row.get(column).number() != null);
    }

    /** The columns that have these headers. */
    public Grid only(String... wanted) {
        List<Integer> kept = Stream.of(wanted).map(headers::indexOf).toList();
        return new Grid(
                title,
                List.of(wanted),
                rows.stream().map(row -> kept.stream().map(row::get).toList()).toList(),
                remarks);
    }

    /** The first rows, and a remark on where the others are. */
    public Grid first(int most, String whereToFindAll) {
        return rows.size() <= most
                ? this
                : new Grid(
                        title,
                        headers,
                        rows.subList(0, most),
                        Stream.concat(
                                        Stream.of("The first " + most + " of " + rows.size() + " rows; "
                                                + whereToFindAll + "."),
                                        remarks.stream())
                                .toList());
    }
}
