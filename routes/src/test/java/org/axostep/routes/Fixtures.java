package org.axostep.routes;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.axostep.converters.Pipeline;
import org.axostep.schemas.Json;
import org.axostep.schemas.Message;
import org.axostep.schemas.Report;
import org.axostep.schemas.Stage;

/** Inputs and small tools that the tests share. */
public final class Fixtures {
    public static final Path SAMPLES = Path.of("../samples").toAbsolutePath().normalize();

    /** Only a failing test waits this long. */
    private static final Duration PATIENCE = Duration.ofSeconds(Long.getLong("axostep.patience", 180));

    private Fixtures() {}

    /** An isometric that converts. */
    public static byte[] drawing() throws IOException {
        return Files.readAllBytes(SAMPLES.resolve("bracket.dxf"));
    }

    /** A box of 10 by 10 by this height as OFF, starting at x. */
    public static byte[] box(double x, double height) {
        StringBuilder off = new StringBuilder("OFF\n8 6 0\n");
        for (int i = 0; i < 8; i++) {
            off.append(x + 10 * (i & 1))
                    .append(' ')
                    .append(5 * (i & 2))
                    .append(' ')
                    .append(i < 4 ? 0 : height)
                    .append('\n');
        }
        return (off + "4 0 2 3 1\n4 4 5 7 6\n4 0 1 5 4\n4 2 6 7 3\n4 0 4 6 2\n4 1 3 7 5\n").getBytes(UTF_8);
    }

    /** A tetrahedron of volume 36 as binary STL. */
    public static byte[] binaryStl() {
        float[][] corners = {{1, 1, 1}, {7, 1, 1}, {1, 7, 1}, {1, 1, 7}};
        ByteBuffer stl = ByteBuffer.allocate(84 + 4 * 50)
                .order(ByteOrder.LITTLE_ENDIAN)
                .position(80)
                .putInt(4);
        for (int[] triangle : new int[][] {{0, 2, 1}, {0, 1, 3}, {1, 2, 3}, {0, 3, 2}}) {
            stl.position(stl.position() + 12);
            for (int corner : triangle) {
                stl.putFloat(corners[corner][0]).putFloat(corners[corner][1]).putFloat(corners[corner][2]);
            }
            stl.putShort((short) 0);
        }
        return stl.array();
    }

    public static byte[] bytes(String text) {
        return text.getBytes(UTF_8);
    }

    public static byte[] zip(Map<String, byte[]> entries) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            for (Map.Entry<String, byte[]> entry : entries.entrySet()) {
                zip.putNextEntry(new ZipEntry(entry.getKey()));
                zip.write(entry.getValue());
            }
        }
        return bytes.toByteArray();
    }

    public static Path put(Path file, byte[] content) throws IOException {
        Files.createDirectories(file.getParent());
        return Files.write(file, content);
    }

    public static JsonNode json(byte[] bytes) throws IOException {
        return Json.read(bytes, JsonNode.class);
    }

    /** The report, once it is there. */
    public static Report report(Path file) throws Exception {
        await(file + " is written", () -> Files.exists(file));
        return Json.read(Files.readAllBytes(file), Report.class);
    }

    public static double volume(Path report) throws Exception {
        Report read = report(report);
        assertThat(read.solutions())
                .as("solutions, with problems %s", read.problems())
                .isNotEmpty();
        return Math.rint(read.solutions().get(0).volume());
    }

    /** The paths of the files under a folder. */
    public static List<String> tree(Path folder) throws IOException {
        try (Stream<Path> files = Files.walk(folder)) {
            return files.filter(Files::isRegularFile)
                    .map(file -> folder.relativize(file).toString())
                    .sorted()
                    .toList();
        }
    }

    public static void await(String what, Callable<Boolean> condition) throws Exception {
        long deadline = System.nanoTime() + PATIENCE.toNanos();
        while (!condition.call()) {
            if (System.nanoTime() > deadline) {
                throw new AssertionError("It never happened that " + what);
            }
            Thread.sleep(20);
        }
    }

    /** The built-in stage of this name, after an action that may throw or hang. */
    public static Stage before(String name, Consumer<Message> action) {
        return replacing(name, message -> {
            action.accept(message);
            return Pipeline.with().stage(name).apply(message);
        });
    }

    public static Stage replacing(String name, UnaryOperator<Message> work) {
        return new Stage() {
            @Override
            public String name() {
                return name;
            }

            @Override
            public Message apply(Message message) {
                return work.apply(message);
            }
        };
    }
}
