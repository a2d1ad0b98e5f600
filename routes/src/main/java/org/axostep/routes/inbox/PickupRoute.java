package org.axostep.routes.inbox;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Comparator;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.camel.Exchange;
import org.apache.camel.builder.RouteBuilder;
import org.apache.camel.component.file.GenericFile;
import org.apache.camel.component.file.GenericFileFilter;
import org.axostep.routes.config.Setting;
import org.axostep.routes.config.Settings;
import org.axostep.routes.config.Uris;
import org.axostep.routes.files.Disk;
import org.axostep.routes.files.Names;
import org.axostep.routes.jobs.Ticket;

/** Moves the files of a remote folder, such as one on an SFTP server, into the inbox. */
public final class PickupRoute extends RouteBuilder {
    public static final String ID = "pickup";

    private static final int FILES_WATCHED = 100_000;

    private final Settings settings;
    private final Patience patience;
    private final Map<String, Seen> seen = new ConcurrentHashMap<>();

    /** A remote file's size and time, since when it has had them, and how it looked if it was fetched. */
    private record Seen(long size, long modified, long since, Ending ending) {}

    public PickupRoute(Settings settings) {
        this.settings = settings;
        patience = Patience.of(settings);
    }

    @Override
    public void configure() {
        GenericFileFilter<Object> quiet = file -> file.isDirectory() || isQuiet(file);
        Comparator<GenericFile<?>> jobFilesFirst =
                Comparator.comparing(file -> !Names.endsWith(file.getFileName(), Names.JOB));
        getContext().getRegistry().bind("pickupFilter", quiet);
        getContext().getRegistry().bind("pickupOrder", jobFilesFirst);
        String uri = Uris.withFileDefaults(
                settings.text(Setting.PICKUP_ENDPOINT),
                "delete=true",
                "recursive=true",
                "delay=1000",
                "filter=#pickupFilter",
                "sorter=#pickupOrder",
                "backoffErrorThreshold=1",
                "backoffMultiplier=10");
        String streamed = uri.startsWith("file:")
                ? uri
                : Uris.withFileDefaults(
                        uri, "localWorkDirectory=RAW(" + settings.home().resolve("state/pickup") + ")");
        errorHandler(defaultErrorHandler().logStackTrace(false).logExhaustedMessageHistory(false));
        from(streamed).routeId(ID).process(this::fetch);
    }

    private boolean isQuiet(GenericFile<?> file) {
        if (Names.isTemporary(file.getFileNameOnly())) {
            return false;
        }
        if (seen.size() > FILES_WATCHED) {
            seen.clear();
        }
        Seen state = seen.compute(
                file.getRelativeFilePath(),
                (path, old) ->
                        old != null && old.size() == file.getFileLength() && old.modified() == file.getLastModified()
                                ? old
                                : new Seen(file.getFileLength(), file.getLastModified(), Arrivals.now(), Ending.WHOLE));
        return Arrivals.now() - state.since() >= patience.millis(state.ending());
    }

    private void fetch(Exchange exchange) throws Exception {
        String name = exchange.getMessage().getBody() instanceof GenericFile<?> file
                ? file.getRelativeFilePath()
                : String.valueOf(exchange.getMessage().getHeader(Exchange.FILE_NAME));
        String path = Names.inside(name)
                .orElseThrow(() -> new IOException("The name '" + name + "' leads out of the inbox."));
        Path target = settings.home().resolve(Ticket.INBOX).resolve(path);
        Disk.makeFolder(requireNonNull(target.getParent()));
        Path temporary = target.resolveSibling(".pickup.tmp");
        try (InputStream in = exchange.getMessage().getMandatoryBody(InputStream.class)) {
            Files.copy(in, temporary, StandardCopyOption.REPLACE_EXISTING);
        }
        Seen state = seen.remove(name);
        Ending ending = Ending.of(temporary, path);
        // An upload that stalled stays where it is, and so does a file whose namesake is still in the inbox.
        if (state != null
                && (Arrivals.now() - state.since() < patience.millis(ending)
                        || (Files.exists(target) && !Names.endsWith(path, Names.JOB)))) {
            seen.put(name, new Seen(state.size(), state.modified(), state.since(), ending));
            Files.delete(temporary);
            exchange.setRollbackOnly(true);
        } else {
            Files.move(temporary, target, StandardCopyOption.ATOMIC_MOVE);
        }
    }
}
