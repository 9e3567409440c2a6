package org.sensorbench.reports.store;

import javax.sql.DataSource;
import org.flywaydb.core.Flyway;
import org.jdbi.v3.core.Handle;
import org.sensorbench.model.input.InputException;

/** The migrations. Flyway is slow to load, so it runs only when the version in its history table is behind. */
final class Schema {
    /** The number of the newest migration. */
    static final int VERSION = 3;

    private Schema() {}

    static int versionOf(Handle sql) {
        return sql.createQuery(
                        "SELECT MAX(CAST(\"version\" AS INTEGER)) FROM \"flyway_schema_history\" WHERE \"success\"")
                .map((row, context) -> row.getInt(1))
                .one();
    }

    /** Refuses tables that are newer than this release. */
    static int knownVersionOf(Handle sql, Object where) {
        int version = versionOf(sql);
        if (version > VERSION) {
            throw new InputException(where + ": written by a newer release of SensorBench (schema " + version
                    + ", this release knows " + VERSION + "); update SensorBench, or choose another place with --data");
        }
        return version;
    }

    static void migrate(DataSource database) {
        Flyway.configure(Schema.class.getClassLoader())
                .dataSource(database)
                .locations("classpath:org/sensorbench/reports/store/migration")
                .failOnMissingLocations(true)
                .loggers("slf4j")
                .load()
                .migrate();
    }
}
