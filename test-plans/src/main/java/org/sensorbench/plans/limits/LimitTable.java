package org.sensorbench.plans.limits;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.sensorbench.model.input.Mistakes;
import org.sensorbench.model.input.Node;
import org.sensorbench.model.input.Quantity;
import org.sensorbench.model.input.Spelling;
import org.sensorbench.model.input.Table;
import org.sensorbench.model.input.TextFile;

/** Limits in a spreadsheet, a row each. Rows are turned into the entries that a plan would hold, and read alike. */
record LimitTable(Table table) {
    private static final String MIN = "min|minimum";
    private static final String MAX = "max|maximum";
    private static final List<String> REQUIRED = List.of("metric");
    private static final List<String> COLUMNS = List.of(
            "metric",
            "min",
            "minimum",
            "max",
            "maximum",
            "model",
            "unit",
            "channel",
            "of",
            "temperature",
            "wavelength",
            "revision",
            "note",
            "comment");

    static boolean isTable(String name) {
        return name.strip().matches("(?i).*\\.(csv|tsv|xlsx?)");
    }

    static LimitTable read(Node name, TextFile plan, Map<String, String> kept) {
        String text = kept.get(name.text());
        return new LimitTable(
                text == null
                        ? Table.read(plan.sibling(name.text(), name.place()), REQUIRED)
                        : Table.parse(TextFile.of(name.text(), text), REQUIRED));
    }

    List<Node.Entry> entries(Mistakes mistakes) {
        // A misspelt column would drop its limits without a word.
        table.columns().stream()
                .filter(column -> !column.isEmpty() && !COLUMNS.contains(column))
                .forEach(column -> mistakes.add(table.place().mistake(Spelling.unknown("column", column, COLUMNS))));
        return table.rows().stream()
                .flatMap(row -> mistakes.attempt(() -> new Node.Entry(row.get("metric"), limit(row))).stream())
                .toList();
    }

    /** One row may name it for all. */
    Optional<String> revision(Mistakes mistakes) {
        List<Node> named = table.rows().stream()
                .map(row -> Node.scalar(row.place(), row.verbatim("revision")))
                .filter(cell -> !cell.isEmpty())
                .toList();
        named.stream()
                .filter(cell -> !cell.text().equals(named.get(0).text()))
                .findFirst()
                .ifPresent(other -> mistakes.add(other.mistake("revision " + Spelling.quote(other.text())
                        + " is not that of line " + named.get(0).place().line() + "; a table has one revision")));
        return named.stream().findFirst().map(Node::text);
    }

    private Node limit(Table.Row row) {
        var at = new ArrayList<Node.Entry>();
        put(at, "temperature", row.withUnit("temperature"));
        put(at, "wavelength", row.withUnit("wavelength"));
        var entries = new ArrayList<Node.Entry>();
        put(entries, "min", bound(row, MIN));
        put(entries, "max", bound(row, MAX));
        // The unit column does not reach the model's: a bare 5 might as well mean 5 %.
        put(entries, "model", row.withUnit("model"));
        put(entries, "channel", row.find("channel"));
        put(entries, "of", row.find("of"));
        put(entries, "at", Optional.of(Node.mapping(row.place(), at)));
        return Node.mapping(row.place(), entries);
    }

    private Optional<Node> bound(Table.Row row, String column) {
        String unit = row.find("unit").map(Node::text).orElse("");
        String headed = table.unit(column).orElse("");
        if (!unit.isEmpty() && !headed.isEmpty() && !headed.equals(Quantity.plainUnit(unit))) {
            throw row.place()
                    .mistake("the row's unit " + Spelling.quote(unit) + " is not the header's "
                            + Spelling.quote(headed));
        }
        return row.withUnit(column)
                .map(cell -> Quantity.parse(cell.text(), cell.place()).unit().isEmpty()
                        ? Node.scalar(cell.place(), cell.text() + " " + unit)
                        : cell);
    }

    private static void put(List<Node.Entry> entries, String key, Optional<Node> cell) {
        cell.ifPresent(value -> entries.add(new Node.Entry(Node.scalar(value.place(), key), value)));
    }
}
