package org.axostep.converters.read.step;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.axostep.converters.read.text.Text;
import org.axostep.converters.support.Deadline;
import org.axostep.schemas.ProblemCode;
import org.axostep.schemas.Refusal;

/** An index of a file's instances. Each is parsed only when asked for, so that a file costs little more than its text. */
final class StepFile {

    /** The low bits of an entry of the index, which hold a place in the text: up to 128 MB. */
    private static final int OFFSET_BITS = 27;

    /** Picks those bits. */
    private static final long OFFSET_MASK = (1L << OFFSET_BITS) - 1;

    /** The greatest instance number that fits into the other bits. */
    static final long MAX_ID = Long.MAX_VALUE >> OFFSET_BITS;

    /** The largest file. It keeps every place in the text within those bits. */
    static final int MAX_BYTES = 64 << 20;

    /** The most instances, which bounds the index at eight bytes each. */
    private static final int MAX_INSTANCES = 3_000_000;

    /** The most kinds of entity in a file: far more than an application protocol has. */
    private static final int MAX_TYPES = 10_000;

    private static final String MAGIC = "ISO-10303-21";

    private final byte[] text;
    private final Deadline deadline;

    /** For each instance, its number and then its place in the text, packed so that they sort by number. */
    private long[] index = new long[1024];

    private int count;
    private int parsed;
    private final Map<String, Boolean> wanted = new HashMap<>();
    private final Map<String, List<Long>> listed = new TreeMap<>();

    /** Indexes a file, and lists the instances of the types that pass the test for {@link #all}. */
    StepFile(byte[] content, Predicate<String> toList, Deadline deadline) {
        checkSize(content.length);
        text = Text.narrow(content);
        this.deadline = deadline;
        if (IntStream.range(0, text.length).allMatch(i -> Character.isWhitespace(text[i]))) {
            throw new Refusal(ProblemCode.EMPTY_INPUT, "The STEP file is empty. Export it again.");
        }
        int start = Lexer.find(text, MAGIC, 0);
        if (start < 0 || (start > 0 && text[start - 1] == '-')) {
            throw new Refusal(
                    ProblemCode.MALFORMED_FILE,
                    "The file does not start with " + MAGIC + ". Export it as a STEP file.");
        }
        scan(new Lexer(text, start), toList);
        Arrays.sort(index, 0, count);
        for (int i = 1; i < count; i++) {
            if (index[i] >> OFFSET_BITS == index[i - 1] >> OFFSET_BITS) {
                throw parse(index[i]).fault("is defined twice");
            }
        }
    }

    private void scan(Lexer lexer, Predicate<String> toList) {
        while (true) {
            if (lexer.take('#')) {
                long id = lexer.id();
                lexer.expect('=');
                add(id << OFFSET_BITS | lexer.position());
                String simple = lexer.word();
                if (simple.isEmpty()) {
                    lexer.parts().keySet().forEach(type -> list(type, id, toList));
                } else {
                    list(simple, id, toList);
                }
                if (wanted.size() > MAX_TYPES) {
                    throw tooMuch(MAX_TYPES + " kinds of entity");
                }
            } else if (lexer.word().equals("END-" + MAGIC)) {
                return;
            }
            lexer.skipStatement();
        }
    }

    private void list(String type, long id, Predicate<String> toList) {
        if (wanted.computeIfAbsent(type, toList::test)) {
            listed.computeIfAbsent(type, t -> new ArrayList<>()).add(id);
        }
    }

    private void add(long entry) {
        if (count % 4096 == 0) {
            deadline.check();
        }
        if (count == MAX_INSTANCES) {
            throw tooMuch(MAX_INSTANCES + " instances");
        }
        if (count == index.length) {
            index = Arrays.copyOf(index, 2 * count);
        }
        index[count++] = entry;
    }

    /** The listed instances that have a type that passes the test, by number. */
    Iterable<Instance> all(Predicate<String> type) {
        return () -> listed.entrySet().stream()
                .filter(entry -> type.test(entry.getKey()))
                .flatMap(entry -> entry.getValue().stream())
                .sorted()
                .distinct()
                .map(id -> parse(find(id)))
                .iterator();
    }

    Instance get(long id, Instance from) {
        long entry = find(id);
        if (entry < 0) {
            throw from.fault("refers to #" + id + ", which is not in the file");
        }
        return parse(entry);
    }

    int lineOf(long id) {
        return lexer(find(id)).line();
    }

    private long find(long id) {
        // Most programs number their instances without gaps.
        long guess = count == 0 ? -1 : id - (index[0] >> OFFSET_BITS);
        if (guess >= 0 && guess < count && index[(int) guess] >> OFFSET_BITS == id) {
            return index[(int) guess];
        }
        // No instance starts at offset 0, so the search always ends just before the entry.
        int at = -Arrays.binarySearch(index, 0, count, id << OFFSET_BITS) - 1;
        return at < count && index[at] >> OFFSET_BITS == id ? index[at] : -1;
    }

    private Instance parse(long entry) {
        if (++parsed % 64 == 0) {
            deadline.check();
        }
        return new Instance(this, entry >> OFFSET_BITS, lexer(entry).parts());
    }

    private Lexer lexer(long entry) {
        return new Lexer(text, (int) (entry & OFFSET_MASK));
    }

    static Refusal tooMuch(String limit) {
        return new Refusal(
                ProblemCode.LIMIT_EXCEEDED,
                "The STEP file is past the limit of " + limit + ". Export its parts separately.");
    }

    static void checkSize(long bytes) {
        if (bytes > MAX_BYTES) {
            throw tooMuch((MAX_BYTES >> 20) + " MB");
        }
    }
}
