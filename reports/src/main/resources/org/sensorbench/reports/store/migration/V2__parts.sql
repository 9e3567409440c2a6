-- Production screening. A test of a part is a row of "run" with these rows in place of its steps.

CREATE INDEX run_by_serial ON run (serial);
CREATE INDEX run_by_start ON run (started DESC);

-- The counts take each serial once, by its newest record, and leave out golden parts.
CREATE TABLE lot (
    name         VARCHAR PRIMARY KEY,
    plan         VARCHAR NOT NULL,
    simulated    BOOLEAN NOT NULL,
    started      TIMESTAMP(9) WITH TIME ZONE NOT NULL,
    ended        TIMESTAMP(9) WITH TIME ZONE NOT NULL,
    records      INTEGER NOT NULL,
    passed       INTEGER NOT NULL,
    failed       INTEGER NOT NULL,
    held         INTEGER NOT NULL,
    last_run_key BIGINT NOT NULL
);

-- "finished_ns" counts from 1970 and orders the records, since PostgreSQL rounds a timestamp to microseconds.
CREATE TABLE part (
    run_key         BIGINT PRIMARY KEY REFERENCES run (run_key),
    lot             VARCHAR NOT NULL,
    station         VARCHAR NOT NULL,
    site            INTEGER NOT NULL,
    golden          BOOLEAN NOT NULL,
    outcome         VARCHAR NOT NULL,
    hard_bin        INTEGER NOT NULL,
    soft_bin        INTEGER NOT NULL,
    limits_revision VARCHAR NOT NULL,
    finished_ns     BIGINT NOT NULL
);

CREATE INDEX part_by_lot ON part (lot, finished_ns, run_key);

-- The whole record, as JSON in the zlib format. Long sources are in source_text.
CREATE TABLE part_document (
    run_key  BIGINT PRIMARY KEY REFERENCES part (run_key),
    document BYTEA NOT NULL
);

-- The results that have a limit. They follow from the document, and are here for queries.
CREATE TABLE part_result (
    run_key     BIGINT NOT NULL,
    place       INTEGER NOT NULL,
    metric      VARCHAR NOT NULL,
    unit        VARCHAR NOT NULL,
    name        VARCHAR,
    channel     VARCHAR NOT NULL,
    measured    DOUBLE PRECISION,
    uncertainty DOUBLE PRECISION,
    bound       VARCHAR,
    min_limit   DOUBLE PRECISION,
    max_limit   DOUBLE PRECISION,
    verdict     VARCHAR NOT NULL,
    PRIMARY KEY (run_key, place)
);

-- The parts that were tested here, until a collector has acknowledged them.
CREATE TABLE outbox (
    run_key BIGINT PRIMARY KEY
);

-- The remote commands that a station has acted on, so that it never does so twice.
CREATE TABLE command (
    station VARCHAR NOT NULL,
    id      VARCHAR NOT NULL,
    PRIMARY KEY (station, id)
);

-- What the collector last heard from each station.
CREATE TABLE station (
    name      VARCHAR PRIMARY KEY,
    online    BOOLEAN NOT NULL,
    state     VARCHAR NOT NULL,
    lot       VARCHAR,
    plan      VARCHAR,
    simulated BOOLEAN NOT NULL,
    passed    INTEGER NOT NULL,
    failed    INTEGER NOT NULL,
    held      INTEGER NOT NULL,
    reason    VARCHAR,
    reported  TIMESTAMP(9) WITH TIME ZONE NOT NULL
);
