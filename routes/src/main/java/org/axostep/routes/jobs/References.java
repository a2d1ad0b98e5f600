package org.axostep.routes.jobs;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.net.HttpURLConnection;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.axostep.routes.config.Setting;
import org.axostep.routes.config.Settings;
import org.axostep.routes.files.DiskFolder;
import org.axostep.routes.files.Inputs;
import org.axostep.routes.files.Names;
import org.axostep.schemas.Blob;
import org.axostep.schemas.ProblemCode;
import org.axostep.schemas.Refusal;

/** The paths and URLs that a request may name in place of sending its input: those under the roots in the settings. */
public final class References {
    /** For a connection, and for each read from it. */
    private static final int TIMEOUT_MILLIS = 30_000;

    /** A server may read these as steps out of a folder, whatever they look like here. */
    private static final Pattern HIDDEN_STEP = Pattern.compile("(?i)%2f|%5c|%25(2e|2f|5c)|/(\\.|%2e){1,2}(/|;|%3b|$)");

    private final List<Path> folders = new ArrayList<>();
    private final List<URI> sites = new ArrayList<>();
    private final String token;
    private final long maxBytes;

    public References(Settings settings) {
        token = settings.text(Setting.REFERENCE_TOKEN);
        maxBytes = settings.maxBytes();
        for (String root : settings.list(Setting.REFERENCE_ROOTS)) {
            try {
                if (isUrl(root)) {
                    URI site = new URI(root.endsWith("/") ? root : root + "/").parseServerAuthority();
                    sites.add(site);
                } else {
                    folders.add(path(root));
                }
            } catch (URISyntaxException | Refusal e) {
                throw new IllegalArgumentException(
                        "The setting 'reference.roots' must list absolute paths and http or https URLs, not '" + root
                                + "'.",
                        e);
            }
        }
    }

    /** The name of the file that a reference leads to. */
    public static String fileName(String reference) {
        String path =
                isUrl(reference) ? url(reference).getPath() : path(reference).toString();
        return path.substring(Math.max(path.lastIndexOf('/'), path.lastIndexOf(File.separatorChar)) + 1);
    }

    /** Refuses a reference that is under no root, without looking whether it exists. */
    public void check(String reference) {
        if (isUrl(reference) ? !allows(url(reference)) : folders.stream().noneMatch(path(reference)::startsWith)) {
            throw notAllowed(reference);
        }
    }

    /**
     * Reads a file, if it is there.
     *
     * @throws IOException for a fault that may pass
     */
    Optional<Blob> read(String reference) throws IOException {
        check(reference);
        if (isUrl(reference)) {
            return download(url(reference));
        }
        Path file = path(reference);
        if (Files.notExists(file)) {
            return Optional.empty();
        }
        Path real = file.toRealPath();
        for (Path root : folders) {
            if (Files.exists(root) && real.startsWith(root.toRealPath())) {
                return Optional.of(new DiskFolder(root, true, maxBytes).load(real));
            }
        }
        throw notAllowed(reference);
    }

    /** Reads a file by its path from the folder of another. */
    Optional<Blob> readBeside(String reference, String path) throws IOException {
        if (isUrl(reference)) {
            String escaped = URLEncoder.encode(path, UTF_8).replace("+", "%20").replace("%2F", "/");
            return read(url(reference).resolve(escaped).toString());
        }
        Optional<Path> file = folderOf(reference).find(path);
        return file.isPresent() ? read(file.get().toString()) : Optional.empty();
    }

    /** The job file beside a path. A server is not asked for one, since many answer any URL. */
    Optional<Blob> jobFile(String reference) {
        return isUrl(reference) ? Optional.empty() : folderOf(reference).jobFile(Names.fullStem(fileName(reference)));
    }

    private DiskFolder folderOf(String reference) {
        return new DiskFolder(requireNonNull(path(reference).getParent()), true, maxBytes);
    }

    private boolean allows(URI url) {
        return url.getRawUserInfo() == null
                && !HIDDEN_STEP.matcher(url.getRawPath()).find()
                && sites.stream()
                        .anyMatch(site -> site.getScheme().equalsIgnoreCase(url.getScheme())
                                && url.getHost().equalsIgnoreCase(site.getHost())
                                && port(site) == port(url)
                                && url.getPath().startsWith(site.getPath()));
    }

    private Optional<Blob> download(URI url) throws IOException {
        HttpURLConnection connection = (HttpURLConnection) url.toURL().openConnection();
        try {
            connection.setConnectTimeout(TIMEOUT_MILLIS);
            connection.setReadTimeout(TIMEOUT_MILLIS);
            // A redirection could lead out of the roots, and take the token along.
            connection.setInstanceFollowRedirects(false);
            connection.setRequestProperty("Accept", "*/*");
            if (!token.isEmpty()) {
                connection.setRequestProperty("Authorization", "Bearer " + token);
            }
            int status = connection.getResponseCode();
            if (status == 404 || status == 410) {
                return Optional.empty();
            }
            if (status >= 500 || status == 408 || status == 429) {
                throw new IOException("The server answered " + status + ".");
            }
            if (status != 200) {
                throw new Refusal(
                        ProblemCode.UNREADABLE_FILE,
                        "The server answered " + status + " for " + url.getPath()
                                + ". Check the setting 'reference.token', and name a URL that does not redirect.");
            }
            return Optional.of(body(connection, url.getPath()));
        } finally {
            connection.disconnect();
        }
    }

    private Blob body(HttpURLConnection connection, String name) throws IOException {
        long announced = connection.getContentLengthLong();
        if (announced > maxBytes) {
            throw Inputs.tooLarge(name, maxBytes);
        }
        try (InputStream in = connection.getInputStream()) {
            byte[] bytes = in.readNBytes((int) maxBytes + 1);
            if (bytes.length > maxBytes) {
                throw Inputs.tooLarge(name, maxBytes);
            }
            if (bytes.length < announced) {
                throw new IOException("The download broke off.");
            }
            return Blob.of(bytes);
        }
    }

    private static int port(URI url) {
        return url.getPort() >= 0 ? url.getPort() : url.getScheme().equalsIgnoreCase("https") ? 443 : 80;
    }

    private static boolean isUrl(String reference) {
        return reference.matches("(?is)https?://.*");
    }

    private static URI url(String reference) {
        try {
            URI url = new URI(reference.replace(" ", "%20"));
            if (url.getHost() != null) {
                return URI.create(url.toASCIIString());
            }
        } catch (URISyntaxException e) {
            // Refused below.
        }
        throw malformed(reference);
    }

    private static Path path(String reference) {
        try {
            Path path = reference.startsWith("file:")
                    ? Path.of(
                            URI.create(URI.create(reference.replace(" ", "%20")).toASCIIString()))
                    : Path.of(reference);
            if (path.isAbsolute()) {
                return path.normalize();
            }
        } catch (IllegalArgumentException e) {
            // Refused below.
        }
        throw malformed(reference);
    }

    private static Refusal malformed(String reference) {
        return new Refusal(
                ProblemCode.BAD_MESSAGE,
                "The reference '" + reference + "' must be an absolute path, or a file, http or https URL.");
    }

    private static Refusal notAllowed(String reference) {
        return new Refusal(
                ProblemCode.BAD_MESSAGE,
                "The reference '" + reference + "' is not under a root that the setting 'reference.roots' allows.");
    }
}
