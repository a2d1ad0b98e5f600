package org.axostep.routes.page;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import com.microsoft.playwright.Browser;
import com.microsoft.playwright.CDPSession;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Mouse;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.AriaRole;
import com.microsoft.playwright.options.BoundingBox;
import com.microsoft.playwright.options.FilePayload;
import java.awt.Color;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import javax.imageio.ImageIO;
import org.axostep.schemas.Vec2;

/** Uses the page as a person does, and notes script errors and requests to other hosts. */
final class Visitor implements AutoCloseable {
    private static final int MOVES = 4;

    final Page page;
    final List<String> faults = new ArrayList<>();

    Visitor(Browser browser, String url, int width, int height) {
        // WebGL runs in software here, so a quarter of the pixels saves much time.
        page = browser.newPage(new Browser.NewPageOptions()
                .setViewportSize(width, height)
                .setDeviceScaleFactor(0.5)
                .setHasTouch(width < height));
        page.onPageError(faults::add);
        page.onConsoleMessage(message -> {
            if (message.type().equals("error") && !message.text().contains("401")) {
                faults.add(message.text());
            }
        });
        page.onRequest(request -> {
            if (!request.url().startsWith(url)) {
                faults.add("Asked for " + request.url());
            }
        });
        page.navigate(url);
        settle();
    }

    Locator find(String selector) {
        return page.locator(selector);
    }

    /** A section of the report. */
    Locator report(String title) {
        return page.getByRole(
                AriaRole.REGION, new Page.GetByRoleOptions().setName(title).setExact(true));
    }

    void click(String button) {
        page.getByRole(
                        AriaRole.BUTTON,
                        new Page.GetByRoleOptions().setName(button).setExact(true))
                .click();
    }

    void press(String keys) {
        Arrays.stream(keys.split(" ", -1)).forEach(page.keyboard()::press);
    }

    void openSample(String name) {
        click("Samples");
        find("#sample-list b:text-is('" + name + "')").click();
        awaitDocument(name);
    }

    void openFile(String name, String text) {
        page.waitForFileChooser(() -> click("Open file"))
                .setFiles(new FilePayload(name, "application/octet-stream", text.getBytes(StandardCharsets.UTF_8)));
        awaitDocument(name);
    }

    void awaitDocument(String name) {
        assertThat(find("#document")).hasText(name);
        settle();
    }

    /** Waits for the server's answer and for the frame that shows it. */
    void settle() {
        find("body[aria-busy=false]").waitFor();
        page.evaluate("new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)))");
    }

    String download() throws IOException {
        return Files.readString(
                page.waitForDownload(() -> click("Download STEP")).path());
    }

    /** A place within an element's box, in shares of its width and height. */
    Vec2 at(String selector, double right, double down) {
        BoundingBox box = find(selector).boundingBox();
        return new Vec2(box.x + right * box.width, box.y + down * box.height);
    }

    void hover(Vec2 place) {
        page.mouse().move(place.x(), place.y());
    }

    void drag(Vec2... path) {
        hover(path[0]);
        page.mouse().down();
        for (int i = 1; i < path.length; i++) {
            page.mouse().move(path[i].x(), path[i].y(), new Mouse.MoveOptions().setSteps(MOVES));
        }
        page.mouse().up();
    }

    /** A stroke of a finger, or else of a stylus, through the browser's own input. */
    void stroke(boolean finger, Vec2 from, Vec2 to) {
        CDPSession input = page.context().newCDPSession(page);
        for (int i = 0; i <= MOVES + 1; i++) {
            Vec2 p = from.towards(to, Math.min(1, (double) i / MOVES));
            String place = "x: " + p.x() + ", y: " + p.y();
            if (finger) {
                String type = i == 0 ? "touchStart" : i <= MOVES ? "touchMove" : "touchEnd";
                input.send(
                        "Input.dispatchTouchEvent",
                        event(type, "touchPoints: [" + (i <= MOVES ? "{" + place + "}]" : "]")));
            } else {
                String type = i == 0 ? "mousePressed" : i <= MOVES ? "mouseMoved" : "mouseReleased";
                input.send(
                        "Input.dispatchMouseEvent",
                        event(type, place + ", pointerType: pen, button: left, clickCount: 1"));
            }
        }
        input.detach();
    }

    /** The number of lines that the drawing shows in a style. */
    int lines(String style) {
        Locator path = find("#drawing path." + style);
        return path.count() == 0
                ? 0
                : (int) path.getAttribute("d").chars().filter(c -> c == 'M').count();
    }

    /** The share of the middle of the solid pane that is painted in a hue, given in degrees. */
    double painted(int hue) throws IOException {
        settle();
        BufferedImage image =
                ImageIO.read(new ByteArrayInputStream(find("#solid").screenshot()));
        int width = image.getWidth() / 2;
        int height = image.getHeight() / 2;
        int[] pixels = image.getRGB(width / 2, height / 2, width, height, null, 0, width);
        return Arrays.stream(pixels)
                        .mapToObj(rgb -> Color.RGBtoHSB(rgb >> 16 & 255, rgb >> 8 & 255, rgb & 255, null))
                        .filter(hsb -> hsb[1] > 0.2 && Math.abs(Math.IEEEremainder(360 * hsb[0] - hue, 360)) < 10)
                        .count()
                / (double) pixels.length;
    }

    @Override
    public void close() {
        page.close();
    }

    private static JsonObject event(String type, String fields) {
        return JsonParser.parseString("{type: " + type + ", " + fields + "}").getAsJsonObject();
    }
}
