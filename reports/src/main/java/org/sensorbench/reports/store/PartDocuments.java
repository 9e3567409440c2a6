package org.sensorbench.reports.store;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.InflaterInputStream;
import org.apache.commons.codec.digest.DigestUtils;
import org.jdbi.v3.core.Handle;
import org.sensorbench.model.input.InputException;
import org.sensorbench.model.lot.Part;
import org.sensorbench.model.run.RunHeader;
import org.sensorbench.model.run.RunRecord;
import org.sensorbench.reports.json.PartJson;

/** Packs parts for {@code part_document} and reads them back. The zlib format carries the checksum that H2 lacks. */
final class PartDocuments {
    /** A shorter source stays in the document; a longer one is kept once for all parts. */
    private static final int LONGEST_INLINE = 1000;

    private static final String INLINE = "=";
    private static final String SHARED = "#";
    private static final int MOST_REMEMBERED = 100;

    private final Database database;
    private final StoreAddress where;
    private final Map<String, String> texts = new HashMap<>();

    PartDocuments(Database database, StoreAddress where) {
        this.database = database;
        this.where = where;
    }

    /** The part as its document has it. {@code share} stores a text and returns its hash. */
    static Part abridged(Part part, UnaryOperator<String> share) {
        return withSources(part, text -> text.length() > LONGEST_INLINE ? SHARED + share.apply(text) : INLINE + text);
    }

    static byte[] pack(Part abridged) {
        var bytes = new ByteArrayOutputStream();
        try (var out = new DeflaterOutputStream(bytes)) {
            out.write(PartJson.write(abridged));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    static Optional<byte[]> of(Handle sql, long key) {
        return sql.select("SELECT document FROM part_document WHERE run_key = ?", key)
                .map((row, context) -> row.getBytes(1))
                .findOne();
    }

    /** Call it outside a transaction: it may need one, and others should not wait while it parses. */
    Part unpack(byte[] document) {
        Part abridged;
        try (var in = new InflaterInputStream(new ByteArrayInputStream(document))) {
            abridged = PartJson.read(in.readAllBytes());
        } catch (IOException e) {
            throw StoreFailure.damaged(where, "a part is not as it was stored");
        } catch (InputException e) {
            throw new InputException(where + ": a part cannot be read: " + e.getMessage());
        }
        if (texts.size() > MOST_REMEMBERED) {
            texts.clear();
        }
        return withSources(
                abridged,
                kept -> kept.startsWith(SHARED)
                        ? texts.computeIfAbsent(kept.substring(1), this::source)
                        : kept.substring(1));
    }

    private String source(String hash) {
        return database.read(sql -> sql.select("SELECT content FROM source_text WHERE sha256 = ?", hash)
                        .map((row, context) -> Columns.text(row, "content"))
                        .findOne())
                .flatMap(text -> text)
                .filter(text -> DigestUtils.sha256Hex(Columns.escaped(text)).equals(hash))
                .orElseThrow(() -> StoreFailure.damaged(where, "a part's plan or sensor file is not as it was stored"));
    }

    private static Part withSources(Part part, UnaryOperator<String> change) {
        RunHeader it = part.run().header();
        var sources = new LinkedHashMap<>(it.sources());
        sources.replaceAll((kind, text) -> change.apply(text));
        var header = new RunHeader(
                it.id(),
                it.started(),
                it.plan(),
                it.sensor(),
                it.bench(),
                it.simulated(),
                it.serial(),
                it.operator(),
                it.seed(),
                it.programVersion(),
                it.instruments(),
                sources);
        return new Part(
                part.lot(),
                part.station(),
                part.site(),
                part.golden(),
                part.criteria(),
                part.sorting(),
                new RunRecord(header, part.run().steps(), part.run().ending()));
    }
}
