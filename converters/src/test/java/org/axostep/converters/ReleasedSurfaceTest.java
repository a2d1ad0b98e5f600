package org.axostep.converters;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.axostep.schemas.Body;
import org.junit.jupiter.api.Test;

/** Holds the public classes to what was released. The list is only ever added to, when a release adds to them. */
class ReleasedSurfaceTest {
    private static final Path RELEASED = Path.of("src/test/resources/released-surface.txt");

    /** A class's declaration and public members, each as a line that starts with its name. */
    static Stream<String> members(Class<?> type) {
        Stream<String> declaration = Stream.concat(
                Stream.of(Modifier.toString(type.getModifiers()) + " extends " + type.getGenericSuperclass()),
                Arrays.stream(type.getInterfaces()).map(face -> "implements " + face.getName()));
        Stream<String> calls = Stream.<Executable>concat(
                        Arrays.stream(type.getDeclaredConstructors()), Arrays.stream(type.getDeclaredMethods()))
                .filter(call -> Modifier.isPublic(call.getModifiers())
                        && !List.of("equals", "hashCode", "toString").contains(call.getName()))
                .map(Executable::toGenericString);
        return Stream.of(declaration, calls, Arrays.stream(type.getFields()).map(Field::toGenericString))
                .flatMap(lines -> lines)
                .map(line -> type.getName() + " "
                        + line.replaceAll("\\b(org\\.axostep\\.\\w+|java\\.lang|java\\.util)\\.|public ", ""))
                .sorted();
    }

    private static Class<?> named(String name) {
        try {
            return Class.forName(name);
        } catch (ClassNotFoundException e) {
            throw new AssertionError(name + " was released, and is gone", e);
        }
    }

    private static List<String> today(List<String> released) {
        return released.stream()
                .map(line -> line.substring(0, line.indexOf(' ')))
                .distinct()
                .flatMap(name -> members(named(name)))
                .toList();
    }

    @Test
    void everyReleasedMemberIsStillThere() throws IOException {
        List<String> released = Files.readAllLines(RELEASED);
        assertThat(today(released)).containsAll(released).isNotEmpty();
    }

    @Test
    void noReleasedInterfaceAsksForMore() throws IOException {
        List<String> released = Files.readAllLines(RELEASED);
        assertThat(today(released).stream().filter(line -> line.contains(" abstract ")))
                .isSubsetOf(released)
                .isNotEmpty();
    }

    @Test
    void anOldStageIsSentNoNewTypeOfBody() throws IOException {
        List<String> released = Files.readAllLines(RELEASED);
        assertThat(Body.class.getPermittedSubclasses())
                .allMatch(type -> released.contains(type.getName() + " implements Body"));
    }
}
