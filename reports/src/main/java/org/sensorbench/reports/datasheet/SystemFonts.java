package org.sensorbench.reports.datasheet;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;
import org.apache.fontbox.ttf.TTFParser;
import org.apache.fontbox.ttf.TrueTypeCollection;
import org.apache.fontbox.ttf.TrueTypeFont;
import org.apache.fontbox.util.autodetect.FontFileFinder;
import org.apache.pdfbox.io.RandomAccessReadBufferedFile;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.font.PDFont;
import org.apache.pdfbox.pdmodel.font.PDType0Font;

/** The computer's own fonts for Chinese, Japanese and Korean, which are too large to ship. There may be none. */
final class SystemFonts implements Closeable {
    /** A smaller file cannot hold thousands of glyphs. */
    private static final long LEAST_BYTES = 1 << 20;

    private final PDDocument document;
    private final Supplier<List<Path>> files;
    private final List<Closeable> open = new ArrayList<>();
    private final List<TrueTypeFont> faces = new ArrayList<>();
    private final IdentityHashMap<TrueTypeFont, PDFont> embedded = new IdentityHashMap<>();
    private boolean searched;

    SystemFonts(PDDocument document, Supplier<List<Path>> files) {
        this.document = document;
        this.files = files;
    }

    static List<Path> files() {
        return new FontFileFinder()
                .find().stream()
                        .map(Path::of)
                        .filter(file -> file.toFile().length() > LEAST_BYTES)
                        .sorted()
                        .toList();
    }

    Optional<PDFont> having(int point) {
        if (!searched) {
            searched = true;
            files.get().forEach(this::read);
        }
        for (TrueTypeFont face : List.copyOf(faces)) {
            try {
                if (face.getUnicodeCmapLookup().getGlyphId(point) != 0) {
                    if (!embedded.containsKey(face)) {
                        embedded.put(face, PDType0Font.load(document, face, true));
                    }
                    return Optional.ofNullable(embedded.get(face));
                }
            } catch (IOException | RuntimeException e) {
                // It is damaged, or its licence forbids embedding.
                faces.remove(face);
            }
        }
        return Optional.empty();
    }

    @Override
    public void close() throws IOException {
        for (Closeable file : open) {
            file.close();
        }
    }

    private void read(Path file) {
        String name = file.toString().toLowerCase(Locale.ROOT);
        try {
            if (name.endsWith(".ttc")) {
                var collection = new TrueTypeCollection(file.toFile());
                open.add(collection);
                collection.processAllFonts(this::offer);
            } else if (name.endsWith(".ttf")) {
                var source = new RandomAccessReadBufferedFile(file);
                open.add(source);
                offer(new TTFParser().parse(source));
            }
        } catch (IOException | RuntimeException e) {
            // A damaged font is passed over, and what it might have drawn is written as codes.
        }
    }

    /** PDFBox embeds parts of TrueType outlines only. */
    private void offer(TrueTypeFont face) throws IOException {
        if (face.getTableMap().containsKey("glyf")) {
            faces.add(face);
        }
    }
}
