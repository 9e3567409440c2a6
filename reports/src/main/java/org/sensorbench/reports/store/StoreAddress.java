package org.sensorbench.reports.store;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.sensorbench.model.input.InputException;

/** Where results live: a data folder, or a PostgreSQL database. Its text never shows a password. */
public final class StoreAddress {
    /** Two letters at least, which tells a scheme from a Windows drive. */
    private static final Pattern ANY_URL = Pattern.compile("(?is)\\s*(jdbc:|[a-z][a-z0-9+]+://).*");

    private static final Pattern POSTGRESQL =
            Pattern.compile("(jdbc:postgresql://[\\w.:,\\[\\]-]+/[\\w.%+-]*)(\\?.*)?");

    private final @Nullable Path folder;
    private final String url;
    private final String shown;

    private StoreAddress(@Nullable Path folder, String url, String shown) {
        this.folder = folder;
        this.url = url;
        this.shown = shown;
    }

    public static StoreAddress of(Path folder) {
        return new StoreAddress(folder, "", folder.toString());
    }

    /** A folder's path, or a URL such as {@code jdbc:postgresql://host/database?user=name}. */
    public static StoreAddress parse(String text) {
        Matcher server = POSTGRESQL.matcher(text.strip());
        if (server.matches()) {
            return new StoreAddress(null, text.strip(), server.group(1));
        }
        if (ANY_URL.matcher(text).matches()) {
            throw new InputException(
                    "--data: a URL must read jdbc:postgresql://HOST:PORT/DATABASE?user=NAME, with the password in "
                            + ServerDatabase.PASSWORD_VARIABLE);
        }
        try {
            return of(Path.of(text));
        } catch (InvalidPathException e) {
            throw new InputException("--data: not a path: " + e.getReason());
        }
    }

    /** Empty for a server. */
    public Optional<Path> folder() {
        return Optional.ofNullable(folder);
    }

    Database database() {
        return folder == null ? new ServerDatabase(url, shown) : new LocalDatabase(folder);
    }

    @Override
    public String toString() {
        return shown;
    }
}
