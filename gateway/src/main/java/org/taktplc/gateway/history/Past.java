package org.taktplc.gateway.history;

import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.taktplc.engine.format.Spelling;

/**
 * Reads the history as it was when this was opened, without hindering the writer. Times are milliseconds since 1970,
 * and a range includes its start and not its end. One thread uses it.
 */
public final class Past implements AutoCloseable {
    private static final String POINTS = "SELECT time, value, text, quality FROM points WHERE variable = ? AND ";
    private static final String LATEST = POINTS + "time < ? ORDER BY time DESC LIMIT 1";

    /** A trend passes every point through this, so each further aggregate or filter would be felt. */
    private static final String EXTREMES =
            "SELECT min(value), max(value) FROM points WHERE variable = ? AND time >= ? AND time < ? AND quality = 0";

    private final Connection database;
    private final Map<String, Long> ids = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    private final long until;

    /** Takes points in order of time. */
    public interface Visitor {
        void visit(Point point) throws IOException;
    }

    /** A corner of a trend's line. Without a value the line breaks there. */
    public record Corner(long time, @Nullable Double value) {}

    Past(Path file) throws SQLException {
        database = Archive.connect(file);
        try {
            database.setAutoCommit(false);
            until = Archive.number(database, "SELECT until FROM logged");
            try (PreparedStatement query = database.prepareStatement("SELECT name, id FROM variables");
                    ResultSet rows = query.executeQuery()) {
                while (rows.next()) {
                    ids.put(rows.getString(1), rows.getLong(2));
                }
            }
        } catch (SQLException failure) {
            database.close();
            throw failure;
        }
    }

    /** Nothing is known after this. */
    public long until() {
        return until;
    }

    /**
     * The logged variables that these names mean: all if there are none, and the parts of an array or a structure.
     *
     * @throws IllegalArgumentException if one has no history
     */
    public List<String> find(List<String> names) {
        if (names.isEmpty()) {
            return List.copyOf(ids.keySet());
        }
        List<String> found = new ArrayList<>();
        for (String name : names) {
            String wanted = name.replace(" ", "").toUpperCase(Locale.ROOT);
            List<String> fitting = ids.keySet().stream()
                    .filter(known -> known.toUpperCase(Locale.ROOT).startsWith(wanted)
                            && (known.length() == wanted.length() || ".[".indexOf(known.charAt(wanted.length())) >= 0))
                    .toList();
            if (fitting.isEmpty()) {
                throw new IllegalArgumentException(name + " has no history; "
                        + Spelling.nearest(name, ids.keySet())
                                .map(near -> "did you mean " + near + "?")
                                .orElse("add it to a [[history.log]] in takt.toml"));
            }
            found.addAll(fitting);
        }
        return found;
    }

    public void visit(String variable, long from, long to, Visitor visitor) throws SQLException, IOException {
        try (PreparedStatement query = database.prepareStatement(POINTS + "time >= ? AND time < ? ORDER BY time");
                ResultSet rows = ask(query, variable, from, to)) {
            while (rows.next()) {
                visitor.visit(point(variable, rows));
            }
        }
    }

    /** The point that still holds at this time. */
    @Nullable
    Point before(String variable, long time) throws SQLException {
        try (PreparedStatement latest = database.prepareStatement(LATEST)) {
            return before(latest, variable, time);
        }
    }

    private @Nullable Point before(PreparedStatement latest, String variable, long time) throws SQLException {
        try (ResultSet rows = ask(latest, variable, time)) {
            return rows.next() ? point(variable, rows) : null;
        }
    }

    /** Steps for a plot of this width. Where points crowd, their extremes stand for them, so no spike is lost. */
    public List<Corner> trend(String variable, long from, long to, int columns) throws SQLException {
        List<Corner> line = new ArrayList<>();
        long end = Math.min(to, until + 1);
        long step = Math.max(4, Math.ceilDiv(to - from, columns));
        line.add(corner(from, before(variable, from + 1)));
        try (PreparedStatement latest = database.prepareStatement(LATEST);
                PreparedStatement extremes = database.prepareStatement(EXTREMES)) {
            for (long start = from + 1; start < end; start += step) {
                long stop = Math.min(start + step, end);
                Point last = before(latest, variable, stop);
                if (last == null || last.time() < start) {
                    continue;
                }
                Double closing = corner(stop, last).value();
                try (ResultSet row = ask(extremes, variable, start, stop)) {
                    double least = row.getDouble(1);
                    double most = row.getDouble(2);
                    if (!row.wasNull() && (closing == null || least != most)) {
                        line.add(new Corner(start, least));
                        line.add(new Corner(start + (stop - start) / 3, most));
                    }
                }
                line.add(new Corner(Math.max(last.time(), line.getLast().time()), closing));
            }
        }
        line.add(new Corner(Math.max(end, from), line.getLast().value()));
        return line;
    }

    private static Corner corner(long time, @Nullable Point point) {
        Number number = point == null || point.grade() != Point.Grade.GOOD ? null : point.number();
        return new Corner(time, number == null ? null : number.doubleValue());
    }

    private ResultSet ask(PreparedStatement query, String variable, long... times) throws SQLException {
        query.setLong(1, ids.getOrDefault(variable, -1L));
        for (int index = 0; index < times.length; index++) {
            query.setLong(index + 2, times[index]);
        }
        return query.executeQuery();
    }

    private static Point point(String variable, ResultSet row) throws SQLException {
        return new Point(
                variable,
                row.getLong(1),
                (Number) row.getObject(2),
                row.getString(3),
                Point.Grade.values()[row.getInt(4)]);
    }

    @Override
    public void close() throws SQLException {
        database.close();
    }
}
