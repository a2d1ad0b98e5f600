import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import org.axostep.converters.Pipeline;
import org.axostep.schemas.Blob;
import org.axostep.schemas.Message;
import org.axostep.schemas.Result;
import org.axostep.schemas.Stage;

/** A write stage from a jar: the built-in one, and NAME.sha256 for {@code sha256sum --check}. */
public final class ChecksumStage implements Stage {
    private final Stage builtIn = Pipeline.with().stage("write");

    @Override
    public String name() {
        return "write";
    }

    @Override
    public Message apply(Message message) {
        Message written = builtIn.apply(message);
        Result result = written.body(Result.class);
        StringBuilder sums = new StringBuilder();
        result.files().forEach(file -> sums.append(sha256(file.content()) + "  " + file.name() + "\n"));
        List<Result.Output> files = new ArrayList<>(result.files());
        // At the front, since the report has to stay last.
        files.add(0, new Result.Output(message.job().name() + ".sha256", Blob.ofText(sums.toString())));
        return written.with(new Result(result.report(), files));
    }

    private static String sha256(Blob content) {
        try {
            return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(content.bytes()));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }
}
