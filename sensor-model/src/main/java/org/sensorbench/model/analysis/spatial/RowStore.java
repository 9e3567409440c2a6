package org.sensorbench.model.analysis.spatial;

/** Some floats for each pixel, all zero at first. Different rows may be used at once. */
interface RowStore {
    /** For one thread. */
    interface Cursor {
        /** A row's numbers, by field and column. They last until the next call. */
        float[][] load(int y);

        /** Keeps what was changed in the row that was loaded last. */
        default void save(int y) {}
    }

    Cursor cursor();

    static RowStore inHeap(int fields, int width, int height) {
        float[][][] rows = new float[height][fields][width];
        return () -> y -> rows[y];
    }
}
