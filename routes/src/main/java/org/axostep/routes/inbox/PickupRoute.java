package org.axostep.routes.inbox;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.camel.Endpoint;
import org.apache.camel.Exchange;
import org.apache.camel.ExchangePropertyKey;
import org.apache.camel.Expression;
import org.apache.camel.builder.RouteBuilder;
import org.apache.camel.component.file.FileEndpoint;
import org.apache.camel.component.file.GenericFile;
import org.apache.camel.component.file.GenericFileEndpoint;
import org.apache.camel.component.file.GenericFileFilter;
import org.apache.camel.spi.ExceptionHandler;
import org.apache.camel.spi.PollingConsumerPollStrategy;
import org.apache.camel.support.DefaultPollingConsumerPollStrategy;
import org.axostep.routes.config.Setting;
import org.axostep.routes.config.Settings;
import org.axostep.routes.config.Uris;
import org.axostep.routes.files.Names;
import org.axostep.routes.jobs.Faults;
import org.axostep.routes.jobs.JobStore;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Moves the files of a remote folder, such as one on an SFTP server, into the inbox. {@link Pickup} decides when. */
public final class PickupRoute extends RouteBuilder {
    public static final String ID = "pickup";

    /** Options first, so that no input is converted without them. */
    public static final Comparator<GenericFile<?>> JOB_FILES_FIRST = Comparator.comparing(file ->
            !Names.endsWith(file.getFileName(), Names.JOB) && !Names.endsWith(file.getFileName(), ".defaults.json"));

    private static final Logger LOG = LoggerFactory.getLogger(PickupRoute.class);
    private static final String TARGET = "axostep.target";

    private final Settings settings;
    private final String uri;
    private final Pickup pickup;
    private final Obstacles closedFolders = new Obstacles();
    private volatile boolean down;

    /** The files of a local source that are open for writing, once this poll has had to look. */
    private @Nullable Set<Path> writers;

    public PickupRoute(Settings settings, JobStore store, Uploads uploads) {
        this.settings = settings;
        uri = settings.text(Setting.PICKUP_ENDPOINT);
        pickup = new Pickup(settings, store, uploads, option("noop").equals("true"));
    }

    /** Whether the source cannot be reached, or a file there cannot be fetched or removed. */
    public boolean isFailing() {
        return down || pickup.isStuck() || !closedFolders.isEmpty();
    }

    @Override
    public void configure() {
        List<String> options = new ArrayList<>(
                List.of("recursive=true", "delay=1000", "backoffErrorThreshold=1", "backoffMultiplier=10"));
        if (option("move").isEmpty() && !option("noop").equals("true")) {
            options.add("delete=true");
        }
        if (!uri.startsWith("file:")) {
            // Camel would otherwise take a server that it cannot reach for an empty one.
            options.add("throwExceptionOnConnectFailed=true");
            options.add("localWorkDirectory=RAW(" + settings.home().resolve("state/pickup") + ")");
        }
        if (!(endpoint(Uris.withFileDefaults(uri, options.toArray(String[]::new)))
                instanceof GenericFileEndpoint<?> source)) {
            throw new IllegalArgumentException(
                    "The setting 'pickup.endpoint' must be a file:, sftp:, ftps: or ftp: URI.");
        }
        govern(source);
        errorHandler(noErrorHandler());
        from(source).routeId(ID).process(exchange -> fetch(exchange, source));
    }

    private <T> void govern(GenericFileEndpoint<T> source) {
        if (source.getPreMove() != null || source.getMoveFailed() != null) {
            LOG.warn("Pickup does not use preMove and moveFailed: they would move an upload that has only paused");
            source.setPreMove((Expression) null);
            source.setMoveFailed((Expression) null);
        }
        // Pickup remembers what it has brought, also across a restart and when a file changes.
        source.setIdempotent(false);
        String done = option("move").replaceFirst("^\\./", "").split("/", -1)[0];
        GenericFileFilter<T> own = source.getFilter();
        source.setFilter(file -> (own == null || own.accept(file))
                && (file.isDirectory() ? !file.getFileNameOnly().equals(done) && mayRead(file) : isDue(file)));
        source.setSorter(JOB_FILES_FIRST::compare);
        source.setPollStrategy(new Polls(
                Objects.requireNonNullElseGet(source.getPollStrategy(), DefaultPollingConsumerPollStrategy::new)));
        source.setExceptionHandler(new Failures());
        source.setOnCompletionExceptionHandler(new Failures());
    }

    /** Camel would pass over a local folder that it may not read without a word. */
    private boolean mayRead(GenericFile<?> folder) {
        if (folder.getFile() instanceof File local
                && !local.canRead()
                && !local.getName().equals("lost+found")) {
            closedFolders.add(local.toPath(), "pickup may not read it");
            return false;
        }
        return true;
    }

    private boolean isDue(GenericFile<?> file) {
        return pickup.target(file.getRelativeFilePath())
                .filter(target -> pickup.isDue(target, file.getFileLength(), file.getLastModified()))
                .isPresent();
    }

    /** Camel deletes or moves the file at its source unless the exchange holds an exception. Nothing else stops it. */
    private void fetch(Exchange exchange, GenericFileEndpoint<?> source) {
        Path target = target(exchange).orElseThrow();
        exchange.setProperty(TARGET, target);
        try (InputStream content = exchange.getMessage().getMandatoryBody(InputStream.class)) {
            if (!isOpenForWriting(exchange, source) && pickup.fetch(target, content)) {
                return;
            }
        } catch (Exception e) {
            pickup.failed(target, Faults.describe(e));
        }
        exchange.setException(new Stays());
    }

    private boolean isOpenForWriting(Exchange exchange, GenericFileEndpoint<?> source) throws IOException {
        if (source instanceof FileEndpoint local && file(exchange).orElseThrow().getFile() instanceof File file) {
            if (writers == null) {
                writers = Writers.under(local.getFile().toPath().toRealPath());
            }
            return writers.contains(file.toPath().toRealPath());
        }
        return false;
    }

    private Optional<Path> target(Exchange exchange) {
        return exchange.getProperty(TARGET) instanceof Path known
                ? Optional.of(known)
                : file(exchange).flatMap(file -> pickup.target(file.getRelativeFilePath()));
    }

    private static Optional<GenericFile<?>> file(Exchange exchange) {
        return exchange.getProperty(ExchangePropertyKey.FILE_EXCHANGE_FILE) instanceof GenericFile<?> file
                ? Optional.of(file)
                : Optional.empty();
    }

    private String option(String key) {
        Matcher option = Pattern.compile("[?&]" + key + "=([^&]*)").matcher(uri);
        return option.find() ? option.group(1) : "";
    }

    private void noteDown(String cause) {
        if (!down) {
            LOG.warn("Pickup cannot read its source, and keeps trying: {}", cause);
        }
        down = true;
    }

    /** Tells Camel to leave a file where it is. */
    private static final class Stays extends Exception {
        private static final long serialVersionUID = 1;

        Stays() {
            super("The file stays at its source.", null, false, false);
        }
    }

    /** Sees each poll begin and end. The endpoint's own strategy still reconnects. */
    private final class Polls implements PollingConsumerPollStrategy {
        private final PollingConsumerPollStrategy own;

        Polls(PollingConsumerPollStrategy own) {
            this.own = own;
        }

        @Override
        public boolean begin(org.apache.camel.Consumer consumer, Endpoint source) {
            writers = null;
            closedFolders.keepOnly(folder -> Files.exists(folder) && !Files.isReadable(folder));
            // Camel takes a folder that is gone or closed for an empty one.
            if (source instanceof FileEndpoint local
                    && !(local.getFile().isDirectory() && local.getFile().canRead())) {
                noteDown(local.getFile() + " is not a folder that the service may read");
                return false;
            }
            return own.begin(consumer, source);
        }

        @Override
        public void commit(org.apache.camel.Consumer consumer, Endpoint source, int count) {
            own.commit(consumer, source, count);
            try {
                pickup.endPoll();
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
            if (down) {
                LOG.info("Pickup works again");
            }
            down = false;
        }

        @Override
        public boolean rollback(org.apache.camel.Consumer consumer, Endpoint source, int tries, Exception cause)
                throws Exception {
            noteDown(Faults.describe(cause));
            return own.rollback(consumer, source, tries, cause);
        }
    }

    /** A file that cannot be downloaded, deleted or moved. {@link Polls} reports the faults of a whole poll. */
    private final class Failures implements ExceptionHandler {
        @Override
        public void handleException(Throwable cause) {}

        @Override
        public void handleException(@Nullable String message, Throwable cause) {}

        @Override
        public void handleException(@Nullable String message, @Nullable Exchange exchange, Throwable cause) {
            if (exchange != null && !(cause instanceof Stays)) {
                target(exchange).ifPresent(target -> pickup.failed(target, Faults.describe(cause)));
            }
        }
    }
}
