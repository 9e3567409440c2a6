-- "standard_value" is what the recipe of EMVA 1288 gives without corrections. Earlier releases corrected nothing,
-- so each of their measured values is the standard's too.

-- Unless "standard_apart" is set, "standard_value" follows from "measured" and "bound", and is here for queries.
-- A run of an earlier release that is still storing its steps sets neither column, and so stays readable.
ALTER TABLE result ADD COLUMN standard_value DOUBLE PRECISION;
ALTER TABLE result ADD COLUMN standard_apart BOOLEAN DEFAULT FALSE NOT NULL;
UPDATE result SET standard_value = measured WHERE bound IS NULL;

-- A part has the number in its document. "part_result" gets no column, since H2 would copy its millions of rows.
