package org.axostep.routes.outbox;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.axostep.routes.files.Disk;
import org.axostep.routes.files.Names;
import org.axostep.routes.jobs.Delivery;
import org.axostep.routes.jobs.JobStore;
import org.axostep.routes.jobs.Ticket;
import org.axostep.routes.stages.Results;
import org.axostep.schemas.Json;
import org.axostep.schemas.ProblemCode;
import org.axostep.schemas.Refusal;
import org.axostep.schemas.Report;

/** Ends a job from the inbox: its input goes to archive/ or failed/, and its result to outbox/. */
public final class Outbox implements Delivery {
    /** A result that its reader has taken away keeps its name for this long, since its companions may still come. */
    private static final long NAME_KEPT_MILLIS = 600_000;

    private static final String RESULTS = "outbox";
    private static final String ARCHIVE = "archive";
    private static final String FAILED = "failed";

    private final JobStore store;
    private final Map<String, Shelf> shelves = new HashMap<>();
    private final Path looseNotes;

    public Outbox(Path home, JobStore store) {
        this.store = store;
        looseNotes = home.resolve("state/loose");
        for (String name : List.of(RESULTS, ARCHIVE, FAILED)) {
            shelves.put(name, new Shelf(home, name));
            // A folder that cannot be made now is tried again with each result.
            home.resolve(name).toFile().mkdirs();
        }
    }

    /**
     * The input whose result has a NAME.
     *
     * @param fileName its name
     * @param solid whether it gave a solid, or still may
     */
    public record Holder(String fileName, boolean solid) {}

    /** Files that were put on a shelf with no job, each with its checksum, for the retention to find. */
    record Loose(String shelf, Shelf.Place place, Map<String, String> files) {}

    @Override
    public String name() {
        return RESULTS;
    }

    @Override
    public boolean appliesTo(Ticket ticket) {
        return ticket.source().equals(Ticket.INBOX);
    }

    @Override
    public boolean persistent() {
        return true;
    }

    @Override
    public void deliver(Ticket ticket) throws IOException {
        store.giveBack(ticket, file -> !Files.isReadable(file));
        shelf(inputShelf(ticket)).place(place(ticket), spentFiles(ticket));
        shelf(RESULTS).place(place(ticket), store.resultFiles(ticket.id()));
    }

    /** Whose result a new one of this NAME would displace. */
    public Optional<Holder> holder(String folder, String name) throws IOException {
        Shelf results = shelf(RESULTS);
        Optional<Ticket> ticket = results.owner(folder, name).flatMap(owner -> store.ticket(owner.job()));
        return ticket.flatMap(owner -> store.outcome(owner.id())
                .filter(outcome -> System.currentTimeMillis() - outcome.finished() < NAME_KEPT_MILLIS
                        || outcome.files().stream().anyMatch(file -> results.has(folder, file)))
                .map(outcome -> new Holder(owner.fileName(), outcome.status() != Report.Status.REJECTED)));
    }

    /** Copies a file that needs no job into archive/. */
    public void archive(String folder, String fileName, Path file) throws IOException {
        placeLoose(ARCHIVE, folder, fileName, Map.of(fileName, file));
    }

    /** Copies a job file that has no input into failed/, with a report whose name is that of no input's. */
    public void setAside(String folder, String fileName, Path file, String cause) throws IOException {
        Disk.makeFolder(looseNotes);
        Path report = Files.createTempFile(looseNotes, ".", ".tmp");
        try {
            Disk.write(report, Json.writePretty(Results.refused(new Refusal(ProblemCode.BAD_OPTIONS, cause))));
            Map<String, Path> files = new LinkedHashMap<>();
            files.put(fileName, file);
            files.put(Names.stem(fileName) + ".job" + Names.REPORT, report);
            placeLoose(FAILED, folder, fileName, files);
        } finally {
            Files.deleteIfExists(report);
        }
    }

    /** Removes what a job has put on the shelves. */
    void remove(Ticket ticket) throws IOException {
        if (appliesTo(ticket)) {
            shelf(inputShelf(ticket)).remove(place(ticket), checksums(spentFiles(ticket)));
            shelf(RESULTS).remove(place(ticket), checksums(store.resultFiles(ticket.id())));
        }
    }

    /** Removes what was put on the shelves with no job before that time. */
    void removeLooseBefore(long millis) throws IOException {
        for (Path note : Disk.list(looseNotes)) {
            if (note.toString().endsWith(".json") && note.toFile().lastModified() < millis) {
                Loose loose = Json.read(Files.readAllBytes(note), Loose.class);
                shelf(loose.shelf()).remove(loose.place(), loose.files());
                Files.delete(note);
            }
        }
    }

    private void placeLoose(String shelf, String folder, String fileName, Map<String, Path> files) throws IOException {
        // The slash keeps it apart from every NAME.
        Shelf.Place place = new Shelf.Place(store.newId(), folder, "/" + fileName);
        Loose loose = new Loose(shelf, place, checksums(files));
        // A file that could not be deleted from the inbox comes again, and is not piled up.
        if (shelf(shelf).holds(folder, fileName, requireNonNull(loose.files().get(fileName)))) {
            return;
        }
        shelf(shelf).place(place, files);
        Disk.makeFolder(looseNotes);
        Disk.writeDurably(looseNotes.resolve(place.job() + ".json"), Json.write(loose));
    }

    /** A job's input files and, if it was rejected, its result beside them. */
    private Map<String, Path> spentFiles(Ticket ticket) throws IOException {
        Map<String, Path> files = store.inputFiles(ticket.id());
        files.values().removeIf(file -> !Files.isReadable(file));
        if (inputShelf(ticket).equals(FAILED)) {
            store.resultFiles(ticket.id()).forEach(files::putIfAbsent);
        }
        return files;
    }

    private String inputShelf(Ticket ticket) {
        return store.outcome(ticket.id()).orElseThrow().status() == Report.Status.REJECTED ? FAILED : ARCHIVE;
    }

    private Shelf shelf(String name) {
        return requireNonNull(shelves.get(name));
    }

    private static Shelf.Place place(Ticket ticket) {
        return new Shelf.Place(ticket.id(), ticket.resultFolder(), ticket.name());
    }

    private static Map<String, String> checksums(Map<String, Path> files) throws IOException {
        Map<String, String> sums = new LinkedHashMap<>();
        for (Map.Entry<String, Path> file : files.entrySet()) {
            if (Files.exists(file.getValue())) {
                sums.put(file.getKey(), Disk.sha256(file.getValue()));
            }
        }
        return sums;
    }
}
