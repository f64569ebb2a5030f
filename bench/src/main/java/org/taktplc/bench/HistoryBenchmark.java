package org.taktplc.bench;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;

/** Logs 1,000 variables ten times a second, and draws a day's trend of one while that goes on. */
final class HistoryBenchmark {
    private static final String SOURCE = """
            VAR_GLOBAL values : ARRAY[1..1000] OF REAL; END_VAR
            PROGRAM P
              VAR i : INT; END_VAR
              FOR i := 1 TO 1000 DO values[i] := values[i] + 0.001 * i; END_FOR
            END_PROGRAM
            """;

    private static final String SETTINGS = """
            cycle.min = "10ms"
            modbus.server.listen = "127.0.0.1:0"
            history.log = [{ variables = ["values"], interval = "100ms" }]
            """;

    private HistoryBenchmark() {}

    static void run(Path checkout, int seconds) throws IOException, InterruptedException {
        Path folder = Files.createTempDirectory("takt-history");
        Files.writeString(folder.resolve("main.st"), SOURCE);
        Files.writeString(folder.resolve("takt.toml"), SETTINGS);
        String address;
        try (ServerSocket probe = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            address = "127.0.0.1:" + probe.getLocalPort();
        }
        List<String> command = List.of(
                checkout.resolve("takt").toString(),
                "run",
                folder.toString(),
                "--state",
                folder.resolve("state").toString(),
                "--listen",
                address,
                "--json",
                "--for",
                seconds + "s");
        try {
            System.out.println(Tools.output(command).replaceFirst("(?s).*(\"history\": \\{[^}]*}).*", "$1"));
            countAndAddADay(folder.resolve("state/history.sqlite"));
            Process again = new ProcessBuilder(command).start();
            try {
                if (again.errorReader().lines().noneMatch(line -> line.contains("http://"))) {
                    throw new IOException("takt run has not started");
                }
                drawADay(address);
            } finally {
                again.destroy();
                again.waitFor();
            }
        } catch (SQLException failure) {
            throw new IOException(failure);
        } finally {
            Tools.delete(folder);
        }
    }

    private static void countAndAddADay(Path file) throws SQLException, IOException {
        try (Connection database = DriverManager.getConnection("jdbc:sqlite:" + file);
                Statement statement = database.createStatement()) {
            try (ResultSet row = statement.executeQuery("SELECT count(*), sum(quality = 0), 1000 * (max(time) / 100"
                    + " - min(time) / 100 + 1) FROM points")) {
                System.out.printf(
                        "%d points stored, %d of them good, for %d that were due; %.0f bytes each%n",
                        row.getLong(1), row.getLong(2), row.getLong(3), (double) Files.size(file) / row.getLong(1));
            }
            statement.executeUpdate("WITH RECURSIVE steps(n) AS (VALUES (1) UNION ALL SELECT n + 1 FROM steps"
                    + " WHERE n < 864000) INSERT OR IGNORE INTO points SELECT id, until - 100 * n, sin(n / 5000.0),"
                    + " NULL, 0 FROM steps, variables, logged WHERE name = 'values[1]'");
        }
    }

    private static void drawADay(String address) throws IOException, InterruptedException {
        try (TrendView view = new TrendView()) {
            view.open(address, "values[1]");
            for (int round = 0; round < 5; round++) {
                Thread.sleep(2000);
                System.out.println("a day of 864,000 points as " + view.drawADay());
            }
        }
    }
}
