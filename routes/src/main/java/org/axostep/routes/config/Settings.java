package org.axostep.routes.config;

import java.io.IOException;
import java.io.StringReader;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.axostep.converters.read.text.Text;
import org.axostep.routes.files.Inputs;
import org.axostep.schemas.Message;
import org.jspecify.annotations.Nullable;

/** The settings in force: flags win over the environment, and that over the properties file. */
public final class Settings {
    private static final String PREFIX = "AXOSTEP_";

    private final List<String> allStages;
    private final Map<String, String> values = new HashMap<>();

    /** Reads {@code file}, or else axostep.properties in the home folder if it is there. */
    public Settings(
            Map<String, String> flags, Map<String, String> environment, @Nullable Path file, List<String> allStages)
            throws IOException {
        this.allStages = allStages;
        Set<String> keys = new TreeSet<>();
        Arrays.stream(Setting.values()).map(Setting::key).forEach(keys::add);
        for (String stage : allStages) {
            Stream.of("endpoint", "concurrency", "version").forEach(key -> keys.add("stage." + stage + "." + key));
        }
        for (String key : keys) {
            String value = environment.get(PREFIX + key.toUpperCase(Locale.ROOT).replace('.', '_'));
            if (value != null && !value.isBlank()) {
                values.put(key, value);
            }
        }
        values.putAll(flags);
        Path source = file != null ? file : home().resolve("axostep.properties");
        if (file != null || Files.exists(source)) {
            Properties properties = new Properties();
            properties.load(new StringReader(Text.decode(Files.readAllBytes(source))));
            properties.stringPropertyNames().forEach(key -> values.putIfAbsent(key, properties.getProperty(key)));
        }
        for (String key : values.keySet()) {
            if (!keys.contains(key)) {
                throw new IllegalArgumentException("There is no setting '" + key + "'. docs/service.md lists them.");
            }
        }
        check();
    }

    public String text(Setting setting) {
        return optional(setting).orElse("");
    }

    public Optional<String> optional(Setting setting) {
        return given(setting.key()).or(() -> Optional.of(setting.fallback())).filter(value -> !value.isEmpty());
    }

    /** The items of a setting, parted by commas that are not within braces. */
    public List<String> list(Setting setting) {
        return Arrays.stream(text(setting).split(",(?![^{]*})", -1))
                .map(String::strip)
                .filter(item -> !item.isEmpty())
                .toList();
    }

    public int whole(Setting setting) {
        return whole(setting.key(), text(setting), 1, Integer.MAX_VALUE);
    }

    /** A port; 0 asks for any free one. */
    public Optional<Integer> port(Setting setting) {
        return optional(setting).map(value -> whole(setting.key(), value, 0, 65_535));
    }

    public Duration duration(Setting setting) {
        String value = text(setting);
        require(value.matches("\\d{1,9}(\\.\\d+)?"), setting.key(), "a number such as 30 or 0.5");
        double unit = setting == Setting.RETENTION_DAYS ? Duration.ofDays(1).toMillis() : 1000;
        return Duration.ofMillis(Math.round(Double.parseDouble(value) * unit));
    }

    /** The wait after so many failed attempts: it doubles, up to ten minutes. */
    public long backOffMillis(int attempts) {
        return (long) Math.min(
                600_000, (double) Math.max(1, duration(Setting.RETRY_SECONDS).toMillis()) * Math.pow(2, attempts - 1));
    }

    public Path home() {
        return Path.of(text(Setting.HOME)).toAbsolutePath().normalize();
    }

    /** The most that one job may hold, as it arrives or unpacked. */
    public long maxBytes() {
        return (long) whole(Setting.MAX_MEGABYTES.key(), text(Setting.MAX_MEGABYTES), 1, 1024) << 20;
    }

    /** With less free space than this, the disk counts as full. */
    public long minFreeBytes() {
        return (long) whole(Setting.MIN_FREE_MEGABYTES) << 20;
    }

    /** Whether the home's disk counts as full. */
    public boolean diskIsFull() {
        return home().toFile().getUsableSpace() < minFreeBytes();
    }

    /** How long jobs and their files are kept, if not for ever. */
    public Optional<Duration> retention() {
        return optional(Setting.RETENTION_DAYS).map(days -> duration(Setting.RETENTION_DAYS));
    }

    public List<String> allStages() {
        return allStages;
    }

    /** The stages that this process runs. */
    public List<String> stages() {
        String list = text(Setting.STAGES);
        if (list.equals("all") || list.equals("none")) {
            return list.equals("all") ? allStages : List.of();
        }
        List<String> named = List.of(list.split("[\\s,]+", -1));
        require(allStages.containsAll(named), "stages", "all, none, or some of " + String.join(",", allStages));
        return allStages.stream().filter(named::contains).toList();
    }

    /** Whether this process takes jobs in and delivers their results. */
    public boolean front() {
        Optional<String> given = optional(Setting.FRONT);
        require(given.orElse("true").matches("true|false"), "front", "true or false");
        return given.map(Boolean::parseBoolean).orElse(stages().isEmpty() || stages().contains("read"));
    }

    /** Whether any stage gets its messages through the broker. */
    public boolean usesQueues() {
        return text(Setting.TRANSPORT).equals("queue")
                || allStages.stream()
                        .anyMatch(stage -> endpoint(stage).orElse("").startsWith("jms:"));
    }

    public Optional<String> endpoint(String stage) {
        return given("stage." + stage + ".endpoint");
    }

    /** The message version that a stage in another program is declared to speak. */
    public Optional<Integer> version(String stage) {
        String key = "stage." + stage + ".version";
        return given(key).map(value -> whole(key, value, Message.VERSION, Message.LATEST_VERSION));
    }

    /** Whether every job with something to review is rejected. */
    public boolean strict() {
        require(text(Setting.STRICT).matches("true|false"), "strict", "true or false");
        return text(Setting.STRICT).equals("true");
    }

    /** Threads also wait for the disk, and one may be held by a job that hangs, so there are at least four. */
    public int concurrency(String stage) {
        String key = "stage." + stage + ".concurrency";
        return given(key)
                .map(value -> whole(key, value, 1, 256))
                .or(() -> optional(Setting.CONCURRENCY).map(value -> whole("concurrency", value, 1, 256)))
                .orElse(Math.max(4, Runtime.getRuntime().availableProcessors()));
    }

    /** Whether a host setting names an address that only this machine can reach. */
    public boolean isLoopback(Setting host) {
        try {
            return InetAddress.getByName(text(host)).isLoopbackAddress();
        } catch (UnknownHostException e) {
            throw wrong(host.key(), "an address of this machine");
        }
    }

    /** Refuses every bad value before anything starts. */
    private void check() {
        require(text(Setting.TRANSPORT).matches("queue|file|direct"), "transport", "queue, file or direct");
        require(
                text(Setting.BROKER).matches("embedded|none|\\(?tcp://.+"),
                "broker",
                "embedded, none or a URL such as tcp://host:61616");
        require(text(Setting.POST_URL).matches("|https?://[^\\s/]+\\S*"), "post.url", "an http or https URL");
        for (Setting setting : Setting.values()) {
            if (optional(setting).isPresent() && setting.key().matches(".*\\.(seconds|days)")) {
                duration(setting);
            }
        }
        require(
                optional(Setting.RETENTION_DAYS).isEmpty()
                        || !duration(Setting.RETENTION_DAYS).isZero(),
                "retention.days",
                "more than 0, or unset to keep everything");
        port(Setting.PORT);
        port(Setting.BROKER_PORT);
        whole(Setting.RETRY_ATTEMPTS);
        maxBytes();
        minFreeBytes();
        Tls.keys(this);
        front();
        strict();
        allStages.forEach(this::version);
        Inputs.timestamp();
        allStages.forEach(this::concurrency);
        if (!isLoopback(Setting.HOST) && optional(Setting.TOKEN).isEmpty()) {
            throw new IllegalArgumentException(
                    "Listening on " + text(Setting.HOST) + " needs a token. Set AXOSTEP_TOKEN.");
        }
        boolean user = optional(Setting.BROKER_USER).isPresent();
        if (user != optional(Setting.BROKER_PASSWORD).isPresent() || !(user || isLoopback(Setting.BROKER_HOST))) {
            throw new IllegalArgumentException("The broker needs both credentials, and must have them beyond loopback. "
                    + "Set AXOSTEP_BROKER_USER and AXOSTEP_BROKER_PASSWORD.");
        }
    }

    private Optional<String> given(String key) {
        return Optional.ofNullable(values.get(key)).map(String::strip).filter(value -> !value.isEmpty());
    }

    private static int whole(String key, String value, int least, int most) {
        int number = value.matches("\\d{1,9}") ? Integer.parseInt(value) : -1;
        require(
                number >= least && number <= most,
                key,
                "a whole number from " + least + (most < Integer.MAX_VALUE ? " to " + most : ""));
        return number;
    }

    private static void require(boolean holds, String key, String expected) {
        if (!holds) {
            throw wrong(key, expected);
        }
    }

    private static IllegalArgumentException wrong(String key, String expected) {
        return new IllegalArgumentException("The setting '" + key + "' must be " + expected + ".");
    }
}
