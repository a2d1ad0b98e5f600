package org.axostep.routes.cli;

import java.io.Console;
import java.io.InputStream;
import java.io.PrintStream;

/** The standard streams, and whether a person is watching them. */
record Terminal(InputStream in, PrintStream out, PrintStream err, boolean interactive) {
    /** From Java 22 there is a console even when the streams are redirected, and a method that tells. */
    @SuppressWarnings("SystemConsoleNull")
    static boolean isInteractive() {
        Console console = System.console();
        try {
            return console != null
                    && (Runtime.version().feature() < 22
                            || (Boolean) Console.class.getMethod("isTerminal").invoke(console));
        } catch (ReflectiveOperationException e) {
            return false;
        }
    }

    /** Text from a file or its name, with nothing in it that would steer the terminal. */
    static String printable(String text) {
        char[] chars = text.toCharArray();
        for (int i = 0; i < chars.length; i++) {
            chars[i] = Character.isISOControl(chars[i]) ? '?' : chars[i];
        }
        return new String(chars);
    }
}
