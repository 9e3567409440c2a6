package org.sensorbench.reports.datasheet;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.lang.Character.UnicodeScript;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.fontbox.ttf.CmapLookup;
import org.apache.fontbox.ttf.TTFParser;
import org.apache.fontbox.ttf.TrueTypeFont;
import org.apache.pdfbox.io.RandomAccessReadBuffer;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.font.PDFont;
import org.apache.pdfbox.pdmodel.font.PDType0Font;

/**
 * Sets any text. A character that no font has, or whose script must be joined or run from right to left, is written as
 * its code, such as {@code <U+05D0>}: unreadable, but neither lost nor wrong.
 */
final class Typeface {
    /** Liberation Sans, in PDFBox's own jar. Naming one of PDF's standard fonts would search the system's. */
    private static final String FONT = "/org/apache/pdfbox/resources/ttf/LiberationSans-Regular.ttf";

    private static final Set<UnicodeScript> PLAIN =
            Set.of(UnicodeScript.LATIN, UnicodeScript.GREEK, UnicodeScript.CYRILLIC, UnicodeScript.COMMON);
    private static final Set<UnicodeScript> SQUARE = Set.of(
            UnicodeScript.HAN,
            UnicodeScript.HIRAGANA,
            UnicodeScript.KATAKANA,
            UnicodeScript.HANGUL,
            UnicodeScript.BOPOMOFO);

    /** Text in one font, and its width at a size of one point. */
    record Piece(PDFont font, String text, double width) {}

    private final PDFont font;
    private final CmapLookup glyphs;
    private final SystemFonts spare;
    private final Map<Integer, Piece> known = new HashMap<>();
    private boolean coded;

    Typeface(PDDocument document, SystemFonts spare) throws IOException {
        try (InputStream in = requireNonNull(PDDocument.class.getResourceAsStream(FONT))) {
            TrueTypeFont face = new TTFParser().parse(new RandomAccessReadBuffer(in));
            // Ligatures would change the widths that are worked out letter by letter.
            face.setEnableGsub(false);
            this.font = PDType0Font.load(document, face, true);
            this.glyphs = face.getUnicodeCmapLookup();
        }
        this.spare = spare;
    }

    /** Whether any character so far was written as its code. */
    boolean usedCodes() {
        return coded;
    }

    List<Piece> pieces(String text) {
        var pieces = new ArrayList<Piece>();
        for (int point : composed(text)) {
            Piece next = piece(point);
            if (!pieces.isEmpty() && pieces.get(pieces.size() - 1).font().equals(next.font())) {
                Piece last = pieces.remove(pieces.size() - 1);
                next = new Piece(last.font(), last.text() + next.text(), last.width() + next.width());
            }
            pieces.add(next);
        }
        return pieces;
    }

    double width(String text, double size) {
        return size
                * Arrays.stream(composed(text))
                        .mapToDouble(point -> piece(point).width())
                        .sum();
    }

    /** Breaks at blanks where it can. What does not fit in {@code most} lines is cut, and marked so. */
    List<String> wrap(String text, double size, double room, int most) {
        int[] points = composed(text.strip());
        var lines = new ArrayList<String>();
        for (int from = 0; from < points.length && lines.size() < most; ) {
            boolean last = lines.size() == most - 1;
            int to = fitting(points, from, room / size);
            if (to < points.length && last) {
                to = fitting(points, from, room / size - 1);
            } else if (to < points.length) {
                int start = from;
                to = IntStream.iterate(to, at -> at > start, at -> at - 1)
                        .filter(at -> Character.isWhitespace(points[at]))
                        .findFirst()
                        .orElse(to);
            }
            lines.add(new String(points, from, to - from).strip() + (last && to < points.length ? "…" : ""));
            from = to;
        }
        return lines;
    }

    private int fitting(int[] points, int from, double room) {
        double used = piece(points[from]).width();
        int to = from + 1;
        while (to < points.length && used + piece(points[to]).width() <= room) {
            used += piece(points[to++]).width();
        }
        return to;
    }

    private static int[] composed(String text) {
        return Normalizer.normalize(text, Normalizer.Form.NFC).codePoints().toArray();
    }

    private Piece piece(int point) {
        return known.computeIfAbsent(point, this::choose);
    }

    private Piece choose(int point) {
        if (Character.isWhitespace(point) || Character.getType(point) == Character.SPACE_SEPARATOR) {
            return piece(font, " ");
        }
        UnicodeScript script = UnicodeScript.of(point);
        boolean visible = !Character.isISOControl(point) && Character.getType(point) != Character.FORMAT;
        if (visible && PLAIN.contains(script) && glyphs.getGlyphId(point) != 0) {
            return piece(font, Character.toString(point));
        }
        // The two ranges hold these scripts' punctuation and full-width letters.
        boolean square =
                SQUARE.contains(script) || (point >= 0x3001 && point <= 0x30FF) || (point >= 0xFF01 && point <= 0xFF9F);
        Optional<PDFont> other = square ? spare.having(point) : Optional.empty();
        coded |= other.isEmpty();
        return other.map(found -> piece(found, Character.toString(point)))
                .orElseGet(() -> piece(font, String.format(Locale.ROOT, "<U+%04X>", point)));
    }

    private static Piece piece(PDFont font, String text) {
        try {
            return new Piece(font, text, font.getStringWidth(text) / 1000);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
