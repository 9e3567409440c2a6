package org.sensorbench.model.frame;

/** Some columns and rows of an image, in rising order, closed up into an image of their own. */
record Excerpt(Raster whole, int[] columns, int[] rows) implements Raster {
    @Override
    public int width() {
        return columns.length;
    }

    @Override
    public int height() {
        return rows.length;
    }

    @Override
    public int bits() {
        return whole.bits();
    }

    @Override
    public RowReader reader() {
        RowReader wholeRows = whole.reader();
        short[] line = new short[whole.width()];
        short[] chosen = new short[columns.length];
        boolean gapless = columns[columns.length - 1] - columns[0] == columns.length - 1;
        return new RowReader(columns.length, Words.LOW, (y, row) -> {
            wholeRows.copy(rows[y], line, 0);
            if (gapless) {
                row.asShortBuffer().put(line, columns[0], columns.length);
            } else {
                gather(line, columns, chosen);
                row.asShortBuffer().put(chosen);
            }
        });
    }

    private static void gather(short[] line, int[] columns, short[] chosen) {
        for (int i = 0; i < chosen.length; i++) {
            chosen[i] = line[columns[i]];
        }
    }
}
