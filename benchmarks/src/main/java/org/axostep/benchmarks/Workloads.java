package org.axostep.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import org.axostep.converters.kernel.brep.BrepModels;
import org.axostep.converters.parts.Drawings;
import org.axostep.converters.parts.FlatSheet.Side;
import org.axostep.converters.parts.HolePlate;
import org.axostep.converters.parts.KnownRoundPart;
import org.axostep.converters.parts.RandomParts;
import org.axostep.converters.parts.RoundParts;
import org.axostep.converters.parts.Soups;
import org.axostep.converters.parts.Views;
import org.axostep.schemas.Assembly;
import org.axostep.schemas.Json;
import org.axostep.schemas.Model;
import org.axostep.schemas.Solids;

/** The input files: those in a folder that the user named, or else generated ones, written under {@code work}. */
record Workloads(Path work, GivenFolders folders) {
    /** The holes that give drawings of about 1,045 and 9,609 lines. */
    private static final List<Integer> PLATE_HOLES = List.of(78, 724);

    Path sample() throws IOException {
        Model part = RandomParts.irregular(1).next(RandomParts.Feature.HOLE).model();
        return Files.writeString(work.resolve("sample.dxf"), isometric(part));
    }

    List<Path> meshes() throws IOException {
        if (folders.meshes != null) {
            return given(folders.meshes, ".stl", ".obj", ".off");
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
        if (folders.drawings != null) {
            return given(folders.drawings, ".dxf", ".svg");
        }
        Path folder = folder("drawings");
        List<Path> files = new ArrayList<>();
        for (Model part : Parts.machined(200)) {
            files.add(Files.writeString(folder.resolve(files.size() + ".dxf"), isometric(part)));
        }
        return files;
    }

    List<Path> plates() throws IOException {
        if (folders.plates != null) {
            return given(folders.plates, ".dxf", ".svg");
        }
        List<Path> files = new ArrayList<>();
        for (int holes : PLATE_HOLES) {
            Model plate = RandomParts.irregular(1).plate(holes).model();
            var lines = Drawings.lines(plate, Views.orthographic(35, 25), Drawings.Hidden.DASHED);
            files.add(Files.writeString(work.resolve("plate-" + lines.size() + "-lines.dxf"), Drawings.dxf(lines)));
        }
        return files;
    }

    List<Path> cadFiles() throws IOException {
        return folders.cadfiles != null
                ? given(folders.cadfiles, ".stp", ".step")
                : round("cadfiles", 60, ".stp", (part, i) -> InputFiles.step(BrepModels.write(part.brep())));
    }

    List<Path> tessellated() throws IOException {
        return folders.tessellated != null
                ? given(folders.tessellated, ".stl", ".obj", ".off")
                : round("tessellated", 75, ".stl", InputFiles::roundMesh);
    }

    List<Path> rounded() throws IOException {
        return folders.rounded != null
                ? given(folders.rounded, ".dxf", ".svg")
                : round("rounded", 120, ".dxf", (part, i) -> InputFiles.roundPictorial(part, i, true));
    }

    /** Each tenth generated sheet has its front view alone, which seldom fixes a part. */
    List<Path> prints() throws IOException {
        return folders.prints != null
                ? given(folders.prints, ".pdf", ".dxf")
                : round(
                        "prints",
                        60,
                        ".pdf",
                        (part, i) -> i % 10 == 9
                                ? InputFiles.sheet(part, i, Side.FRONT).pdf()
                                : InputFiles.sheet(part, i, Side.FRONT, Side.TOP, Side.RIGHT)
                                        .pdf());
    }

    Path holePlate(boolean flat, int holes) throws IOException {
        String name = (flat ? "flat-" : "pictorial-") + holes + ".dxf";
        if (folders.holes != null) {
            return folders.holes.resolve(name);
        }
        HolePlate plate = HolePlate.of(holes, 1);
        return Files.writeString(
                folder("holes").resolve(name),
                Drawings.curvedDxf(flat ? plate.flatViews() : plate.pictorial(Views.orthographic(35, 25))));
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

    /** This many copies with their job files, taken from the files in turn, in a folder of their own. */
    List<Path> copies(List<Path> files, int count, String name) throws IOException {
        Path folder = folder(name + "-" + count);
        Folders.delete(folder);
        Files.createDirectory(folder);
        List<Path> copies = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            Path file = files.get(i % files.size());
            Path copy = Files.copy(file, folder.resolve(i + "-" + file.getFileName()));
            if (Files.exists(Folders.jobFile(file))) {
                Files.copy(Folders.jobFile(file), Folders.jobFile(copy));
            }
            copies.add(copy);
        }
        return copies;
    }

    private List<Path> round(String name, int count, String ending, BiFunction<KnownRoundPart, Integer, byte[]> content)
            throws IOException {
        RoundParts parts = new RoundParts(1);
        List<Path> files = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            files.add(Files.write(folder(name).resolve(i + ending), content.apply(parts.next(i), i)));
        }
        return files;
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
