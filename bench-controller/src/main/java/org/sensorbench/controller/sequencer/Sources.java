package org.sensorbench.controller.sequencer;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.sensorbench.controller.archive.Checksums;
import org.sensorbench.controller.procedure.Export;
import org.sensorbench.model.input.InputException;
import org.sensorbench.model.input.Node;
import org.sensorbench.model.input.TextFile;
import org.sensorbench.model.input.Yaml;

/** What a run's record holds beside the texts of plan, sensor and bench, so that it can be resumed. */
final class Sources {
    static final String CHIP_ID = "chip id";

    /** Marks the test of a part in screening. */
    static final String LOT = "lot";

    static final String EXPORT = "export folder";

    /** After a kind such as {@code bench}: where that file was. */
    static final String PATH = " path";

    /** After a kind: a line for each file that it pulls in, with its SHA-256 and its name as written. */
    static final String FILES = " files";

    /** The keys of sensor files, register maps and bench files whose value may name another file. */
    private static final Set<String> REFERENCES =
            Set.of("register_map", "extends", "responsivity", "profile", "init", "file");

    private static final Set<String> NESTING = Set.of("register_map", "extends");

    private Sources() {}

    static Map<String, String> of(Job job, Export export) {
        var sources = new LinkedHashMap<String, String>();
        var files = new LinkedHashMap<String, TextFile>();
        files.put("plan", job.plan().source());
        files.put("sensor", job.plan().sensor().source());
        files.put("bench", job.bench().source());
        files.forEach((kind, file) -> {
            addPath(sources, kind, file);
            String pulled = kind.equals("plan") ? "" : String.join("\n", pulledIn(file));
            if (!pulled.isEmpty()) {
                sources.put(kind + FILES, pulled);
            }
        });
        export.folder()
                .ifPresent(folder -> sources.put(EXPORT, folder.toAbsolutePath().toString()));
        return sources;
    }

    static void addPath(Map<String, String> sources, String kind, TextFile file) {
        if (file.folder() != null) {
            sources.put(
                    kind + PATH,
                    file.folder().resolve(Path.of(file.name()).getFileName()).toString());
        }
    }

    /** Those that ship are left out: the program's version stands for them. */
    static List<String> pulledIn(TextFile file) {
        var lines = new ArrayList<String>();
        collect(Yaml.parse(file), file, lines, new HashSet<>());
        return lines;
    }

    private static void collect(Node node, TextFile file, List<String> lines, Set<Path> seen) {
        for (Node.Entry entry : node.entries()) {
            Node value = entry.value();
            String key = entry.key().text();
            if (value.isMapping()) {
                collect(value, file, lines, seen);
            } else if (REFERENCES.contains(key) && !value.isList() && !value.isEmpty()) {
                find(file, value).filter(path -> seen.add(path.normalize())).ifPresent(path -> {
                    lines.add(Checksums.of(path) + "  " + value.text());
                    if (NESTING.contains(key)) {
                        TextFile nested = TextFile.read(path);
                        collect(Yaml.parse(nested), nested, lines, seen);
                    }
                });
            }
        }
    }

    private static Optional<Path> find(TextFile file, Node name) {
        try {
            return Optional.of(file.sibling(name.text(), name.place()));
        } catch (InputException shippedOrGone) {
            return Optional.empty();
        }
    }
}
