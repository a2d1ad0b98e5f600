package org.axostep.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.axostep.converters.parts.Drawings;
import org.axostep.converters.parts.RandomParts;
import org.axostep.converters.parts.Soups;
import org.axostep.converters.parts.Views;
import org.axostep.schemas.Assembly;
import org.axostep.schemas.Json;
import org.axostep.schemas.Model;
import org.axostep.schemas.Solids;
import org.jspecify.annotations.Nullable;

/** The input files: those in a folder that the user named, or else generated ones, written under {@code work}. */
record Workloads(
        Path work,
        @Nullable Path givenMeshes,
        @Nullable Path givenDrawings,
        @Nullable Path givenPlates) {
    /** The holes that give drawings of about 1,045 and 9,609 lines. */
    private static final List<Integer> PLATE_HOLES = List.of(78, 724);

    Path sample() throws IOException {
        Model part = RandomParts.irregular(1).next(RandomParts.Feature.HOLE).model();
        return Files.writeString(work.resolve("sample.dxf"), isometric(part));
    }

    List<Path> meshes() throws IOException {
        if (givenMeshes != null) {
            return given(givenMeshes, ".stl", ".obj", ".off");
        }
        Path folder = folder("meshes");
        List<Path> files = new ArrayList<>();
        for (Model part : Parts.machined(40)) {
            int n = files.size();
            files.add(
                    switch (n % 3) {
                        case 0 -> Files.write(folder.resolve(n + ".stl"), Soups.binaryStl(part, n));
                        case 1 -> Files.writeString(folder.resolve(n + ".stl"), Soups.stl(part, n));
                        default -> Files.writeString(folder.resolve(n + ".obj"), Soups.obj(part, n));
                    });
        }
        return files;
    }

    List<Path> drawings() throws IOException {
        if (givenDrawings != null) {
            return given(givenDrawings, ".dxf", ".svg");
        }
        Path folder = folder("drawings");
        List<Path> files = new ArrayList<>();
        for (Model part : Parts.machined(200)) {
            files.add(Files.writeString(folder.resolve(files.size() + ".dxf"), isometric(part)));
        }
        return files;
    }

    List<Path> plates() throws IOException {
        if (givenPlates != null) {
            return given(givenPlates, ".dxf", ".svg");
        }
        List<Path> files = new ArrayList<>();
        for (int holes : PLATE_HOLES) {
            Model plate = RandomParts.irregular(1).plate(holes).model();
            var lines = Drawings.lines(plate, Views.orthographic(35, 25), Drawings.Hidden.DASHED);
            files.add(Files.writeString(work.resolve("plate-" + lines.size() + "-lines.dxf"), Drawings.dxf(lines)));
        }
        return files;
    }

    Path fineMesh(FineMesh kind, int triangles) throws IOException {
        return Files.write(
                work.resolve(kind.label() + "-" + triangles + ".stl"), Soups.binaryStl(kind.model(triangles), 0));
    }

    Path assembly(int count) throws IOException {
        Path folder = folder("assembly");
        Solids crate = Parts.crate(count);
        for (int shape = 0; shape < crate.models().size(); shape++) {
            Files.writeString(
                    folder.resolve(shape + ".stl"), Soups.stl(crate.models().get(shape), 0));
        }
        Assembly assembly = Objects.requireNonNull(crate.assembly());
        List<?> parts = assembly.parts().stream()
                .map(p -> Map.of("file", p.shape() + ".stl", "rotation", p.rotation(), "translation", p.translation()))
                .toList();
        return Files.write(
                folder.resolve("crate.assembly.json"),
                Json.write(Map.of("clearance", assembly.clearance(), "parts", parts)));
    }

    /** A folder of this many copies, taken from the files in turn. */
    Path copies(List<Path> files, int count, String name) throws IOException {
        Path folder = folder(name + "-" + count);
        for (int i = 0; i < count; i++) {
            Path file = files.get(i % files.size());
            Files.copy(file, folder.resolve(i + "-" + file.getFileName()), StandardCopyOption.REPLACE_EXISTING);
        }
        return folder;
    }

    private Path folder(String name) throws IOException {
        return Files.createDirectories(work.resolve(name));
    }

    private static List<Path> given(Path folder, String... endings) throws IOException {
        List<Path> files = Folders.list(folder, endings);
        if (files.isEmpty()) {
            throw new IOException(folder + " holds no " + String.join(" or ", endings) + " file");
        }
        return files;
    }

    private static String isometric(Model part) {
        return Drawings.dxf(part, Views.ISOMETRIC, Drawings.Hidden.DASHED);
    }
}
