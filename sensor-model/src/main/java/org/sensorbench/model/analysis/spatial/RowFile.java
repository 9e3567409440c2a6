package org.sensorbench.model.analysis.spatial;

import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import org.sensorbench.model.input.FilePaths;
import org.sensorbench.model.input.Place;

/** Rows in a mapped temporary file, which goes when they are collected or the program ends, however it ends. */
final class RowFile implements RowStore {
    private static final int MOST_MAPPED_FLOATS = 1 << 26;

    private final int fields;
    private final int width;
    private final int rowsPerMap;
    private final List<FloatBuffer> maps = new ArrayList<>();

    /** @param roomBytes that must be free, since a full disk would show only later, as a fault of the memory */
    RowFile(int fields, int width, int height, Path folder, long roomBytes) {
        this.fields = fields;
        this.width = width;
        this.rowsPerMap = Math.max(1, MOST_MAPPED_FLOATS / fields / width);
        long rowBytes = (long) Float.BYTES * fields * width;
        try (FileChannel file = open(folder, roomBytes)) {
            for (int y = 0; y < height; y += rowsPerMap) {
                maps.add(file.map(
                                FileChannel.MapMode.READ_WRITE,
                                y * rowBytes,
                                Math.min(rowsPerMap, height - y) * rowBytes)
                        .order(ByteOrder.nativeOrder())
                        .asFloatBuffer());
            }
        } catch (IOException e) {
            throw Place.of(folder)
                    .mistake("cannot hold the " + roomBytes / 1_000_000 + " MB that the pixels' noise takes: "
                            + FilePaths.reason(e) + "; make room there, measure a region, or give Java more memory");
        }
    }

    @Override
    public Cursor cursor() {
        float[][] row = new float[fields][width];
        return new Cursor() {
            @Override
            public float[][] load(int y) {
                for (int field = 0; field < fields; field++) {
                    maps.get(y / rowsPerMap).get(index(y, field), row[field]);
                }
                return row;
            }

            @Override
            public void save(int y) {
                for (int field = 0; field < fields; field++) {
                    maps.get(y / rowsPerMap).put(index(y, field), row[field]);
                }
            }
        };
    }

    private int index(int y, int field) {
        return (y % rowsPerMap * fields + field) * width;
    }

    private static FileChannel open(Path folder, long roomBytes) throws IOException {
        if (Files.getFileStore(folder).getUsableSpace() < roomBytes) {
            throw new IOException("too little space is free");
        }
        return FileChannel.open(
                Files.createTempFile(folder, "sensorbench-", ".pixels"),
                StandardOpenOption.READ,
                StandardOpenOption.WRITE,
                StandardOpenOption.DELETE_ON_CLOSE);
    }
}
