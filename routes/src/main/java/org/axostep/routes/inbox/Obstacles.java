package org.axostep.routes.inbox;

import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Files and folders that the service cannot get at. Each is logged once, and tried again only now and then. */
final class Obstacles {
    private static final Logger LOG = LoggerFactory.getLogger(Obstacles.class);

    /** How long a path that could not be used is left alone, so that not every poll fails on it. */
    private static final long RETRY_MILLIS = 2000;

    private final Map<Path, Obstacle> found = new ConcurrentHashMap<>();

    private record Obstacle(String cause, long time) {}

    void add(Path path, String cause) {
        if (found.put(path, new Obstacle(cause, Arrivals.now())) == null) {
            LOG.warn("{} is stuck: {}", path, cause);
        }
    }

    boolean has(Path path, String cause) {
        Obstacle obstacle = found.get(path);
        return obstacle != null && obstacle.cause().equals(cause);
    }

    /** Whether it failed so lately that it is not worth trying. */
    boolean isResting(Path path) {
        Obstacle obstacle = found.get(path);
        return obstacle != null && Arrivals.now() - obstacle.time() < RETRY_MILLIS;
    }

    void remove(Path path) {
        found.remove(path);
    }

    void keepOnly(Predicate<Path> stillThere) {
        found.keySet().removeIf(stillThere.negate());
    }

    boolean isEmpty() {
        return found.isEmpty();
    }
}
