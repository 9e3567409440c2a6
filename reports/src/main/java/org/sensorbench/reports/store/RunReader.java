package org.sensorbench.reports.store;

import static org.sensorbench.reports.store.Columns.channel;
import static org.sensorbench.reports.store.Columns.constant;
import static org.sensorbench.reports.store.Columns.instant;
import static org.sensorbench.reports.store.Columns.numbers;
import static org.sensorbench.reports.store.Columns.optionalText;
import static org.sensorbench.reports.store.Columns.text;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jdbi.v3.core.Handle;
import org.sensorbench.model.metric.Bound;
import org.sensorbench.model.metric.Conditions;
import org.sensorbench.model.metric.Curve;
import org.sensorbench.model.metric.Estimate;
import org.sensorbench.model.run.Cause;
import org.sensorbench.model.run.Identity;
import org.sensorbench.model.run.Result;
import org.sensorbench.model.run.RunHeader;
import org.sensorbench.model.run.RunRecord;
import org.sensorbench.model.run.RunSummary;
import org.sensorbench.model.run.StepRecord;
import org.sensorbench.model.run.Verdict;

/** Builds runs from their rows, with one query for each table. */
final class RunReader {
    /** What {@link #summary} reads. A part has its results in another table than a run. */
    static final String SUMMARY_COLUMNS = """
            run.*, run.verdict = 'pass'
            AND NOT EXISTS (SELECT 1 FROM result WHERE result.run_key = run.run_key AND result.verdict <> 'info')
            AND NOT EXISTS (SELECT 1 FROM part_result WHERE part_result.run_key = run.run_key) AS only_measured""";

    private final Handle sql;
    private final long key;

    private RunReader(Handle sql, long key) {
        this.sql = sql;
        this.key = key;
    }

    static Optional<Long> keyOf(Handle sql, String id) {
        return sql.select("SELECT run_key FROM run WHERE id = ?", Columns.escaped(id))
                .mapTo(Long.class)
                .findOne();
    }

    static List<String> idsStartingWith(Handle sql, String prefix, int most) {
        String pattern = Columns.escaped(prefix).replaceAll("[!%_]", "!$0") + "%";
        return sql.select(
                        "SELECT id FROM run WHERE id LIKE ? ESCAPE '!' ORDER BY id FETCH FIRST ? ROWS ONLY",
                        pattern,
                        most)
                .map((row, context) -> text(row, "id"))
                .list();
    }

    static List<RunSummary> summaries(Handle sql, int most) {
        if (most == 0) {
            return List.of();
        }
        return sql.select("SELECT " + SUMMARY_COLUMNS + " FROM run ORDER BY run_key DESC FETCH FIRST ? ROWS ONLY", most)
                .map((row, context) -> summary(row))
                .list();
    }

    static RunSummary summary(ResultSet row) throws SQLException {
        return new RunSummary(
                text(row, "id"),
                instant(row, "started"),
                text(row, "plan"),
                optionalText(row, "sensor"),
                optionalText(row, "serial"),
                row.getBoolean("simulated"),
                constant(row, "verdict", Verdict.class),
                row.getBoolean("only_measured"));
    }

    /** The results alone, which is far less to read than the curves that their checksum needs. */
    static List<Result> results(Handle sql, long key) {
        var reader = new RunReader(sql, key);
        return reader.rows("step", "step", reader.results()).stream()
                .flatMap(List::stream)
                .toList();
    }

    /** The ids of the runs that are not parts. */
    static List<String> idsOutsideLots(Handle sql) {
        return sql.select("SELECT id FROM run WHERE NOT EXISTS (SELECT 1 FROM part WHERE part.run_key = run.run_key)")
                .map((row, context) -> text(row, "id"))
                .list();
    }

    static RunRecord run(Handle sql, long key) {
        var reader = new RunReader(sql, key);
        return reader.rows(
                        "run", "run_key", row -> new RunRecord(reader.header(row), reader.steps(), reader.ending(row)))
                .get(0);
    }

    private RunHeader header(ResultSet run) throws SQLException {
        List<Identity> instruments = rows(
                "run_instrument",
                "place",
                row -> new Identity(
                        text(row, "role"),
                        text(row, "driver"),
                        text(row, "port"),
                        text(row, "model"),
                        optionalText(row, "calibrated")));
        Map<String, String> sources = ordered(rows(
                "run_source JOIN source_text USING (sha256)",
                "place",
                row -> Map.entry(text(row, "kind"), text(row, "content"))));
        var header = new RunHeader(
                text(run, "id"),
                instant(run, "started"),
                text(run, "plan"),
                optionalText(run, "sensor"),
                optionalText(run, "bench"),
                run.getBoolean("simulated"),
                optionalText(run, "serial"),
                text(run, "operator"),
                run.getObject("seed", Long.class),
                text(run, "program_version"),
                instruments,
                sources);
        verify(run, Checksum.of(header), "the run's header");
        return header;
    }

    private RunRecord.Ending ending(ResultSet run) throws SQLException {
        return new RunRecord.Ending(
                constant(run, "verdict", Verdict.class),
                run.getObject("ended") == null ? null : instant(run, "ended"),
                optionalText(run, "reason"),
                rows(
                        "run_cause",
                        "place",
                        row -> new Cause(
                                text(row, "name"),
                                text(row, "title"),
                                constant(row, "side", Cause.Side.class),
                                text(row, "evidence"),
                                text(row, "remedy"),
                                optionalText(row, "rival"))));
    }

    private List<StepRecord> steps() {
        var registers =
                children("step_register", "step", "place", row -> Map.entry(text(row, "name"), row.getInt("setting")));
        var warnings = children("step_warning", "step", "place", row -> text(row, "message"));
        var readings =
                children("step_reading", "step", "name", row -> Map.entry(text(row, "name"), row.getDouble("reading")));
        var results = results();
        var curves = curves();
        return rows("step", "step", row -> {
            var step = new StepRecord(
                    row.getInt("step"),
                    text(row, "title"),
                    optionalText(row, "measurement"),
                    row.getDouble("seconds"),
                    ordered(registers.from(row)),
                    results.from(row),
                    curves.from(row),
                    warnings.from(row),
                    ordered(readings.from(row)));
            verify(row, Checksum.of(step), "step " + step.number());
            return step;
        });
    }

    private static void verify(ResultSet row, long checksum, String what) throws SQLException {
        if (row.getLong("checksum") != checksum) {
            throw new SQLException(what + " is not as it was stored");
        }
    }

    private Mapper<List<Result>> results() {
        var conditions = conditions("result");
        var terms = children(
                "result_term",
                "result",
                "place",
                row -> new Estimate.Term(text(row, "source"), row.getDouble("standard")));
        return children("result", "step", "result", row -> {
            Bound bound = row.getString("bound") == null ? null : constant(row, "bound", Bound.class);
            var estimate = new Estimate(
                    row.getObject("measured", Double.class), bound, terms.from(row), optionalText(row, "note"));
            if (row.getBoolean("standard_apart")) {
                Double standard = row.getObject("standard_value", Double.class);
                estimate = estimate.withStandardValue(standard == null ? Double.NaN : standard);
            }
            return new Result(
                    text(row, "metric"),
                    text(row, "unit"),
                    optionalText(row, "name"),
                    channel(row),
                    conditions.from(row),
                    estimate,
                    row.getObject("expected", Double.class),
                    row.getObject("min_limit", Double.class),
                    row.getObject("max_limit", Double.class),
                    constant(row, "verdict", Verdict.class));
        });
    }

    private Mapper<List<Curve>> curves() {
        var conditions = conditions("curve");
        var series = children(
                "curve_series",
                "curve",
                "place",
                row -> new Curve.Series(
                        text(row, "label"),
                        constant(row, "kind", Curve.Kind.class),
                        numbers(row, "x"),
                        numbers(row, "y"),
                        numbers(row, "errors"),
                        row.getDouble("scale_error")));
        return children(
                "curve",
                "step",
                "curve",
                row -> new Curve(
                        text(row, "name"),
                        text(row, "title"),
                        channel(row),
                        conditions.from(row),
                        axis(row, "x"),
                        axis(row, "y"),
                        series.from(row)));
    }

    private static Curve.Axis axis(ResultSet row, String name) throws SQLException {
        return new Curve.Axis(text(row, name + "_label"), text(row, name + "_unit"), row.getBoolean(name + "_log"));
    }

    private Mapper<Conditions> conditions(String parent) {
        var entries = children(
                parent + "_condition", parent, "place", row -> Map.entry(text(row, "name"), row.getDouble("setting")));
        return row -> new Conditions(ordered(entries.from(row)));
    }

    private interface Mapper<T> {
        T from(ResultSet row) throws SQLException;
    }

    /** Reads a table, and returns a look-up from a row of its parent table to the rows that belong to it. */
    private <T> Mapper<List<T>> children(String table, String parent, String order, Mapper<T> child) {
        Mapper<List<Integer>> parentKey = row -> List.of(row.getInt("step"), row.getInt(parent));
        Map<List<Integer>, List<T>> byParent =
                rows(table, order, row -> Map.entry(parentKey.from(row), child.from(row))).stream()
                        .collect(Collectors.groupingBy(
                                Map.Entry::getKey, Collectors.mapping(Map.Entry::getValue, Collectors.toList())));
        return row -> byParent.getOrDefault(parentKey.from(row), List.of());
    }

    private <T> List<T> rows(String table, String order, Mapper<T> mapper) {
        return sql.select("SELECT * FROM " + table + " WHERE run_key = ? ORDER BY " + order, key)
                .map((row, context) -> mapper.from(row))
                .list();
    }

    private static <V> Map<String, V> ordered(List<Map.Entry<String, V>> entries) {
        var map = new LinkedHashMap<String, V>();
        entries.forEach(entry -> map.put(entry.getKey(), entry.getValue()));
        return map;
    }
}
