import java.io.BufferedOutputStream;
import java.io.PrintStream;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import uk.me.parabola.imgfmt.app.Coord;
import uk.me.parabola.imgfmt.app.Label;
import uk.me.parabola.imgfmt.app.map.MapReader;
import uk.me.parabola.imgfmt.app.trergn.MapObject;
import uk.me.parabola.imgfmt.app.trergn.Point;
import uk.me.parabola.imgfmt.app.trergn.Polygon;
import uk.me.parabola.imgfmt.app.trergn.Polyline;
import uk.me.parabola.imgfmt.app.trergn.Zoom;

/**
 * Reads every level of IMG files, of one tile each, with mkgmap's reader.
 *
 * <p>{@code ReadGarmin [--features] TILE.img...} prints the totals as JSON. With the flag, a line
 * for each object comes first: [file, level, kind, type, label, [longitude, latitude, ...]].
 */
public class ReadGarmin {
    private static final PrintStream OUT = new PrintStream(new BufferedOutputStream(System.out));

    private final boolean listsFeatures;
    private long points, lines, polygons;
    private int file, level;

    private ReadGarmin(boolean listsFeatures) {
        this.listsFeatures = listsFeatures;
    }

    public static void main(String[] arguments) throws Exception {
        boolean listsFeatures = arguments.length > 0 && arguments[0].equals("--features");
        ReadGarmin totals = new ReadGarmin(listsFeatures);
        for (String path : Arrays.copyOfRange(arguments, listsFeatures ? 1 : 0, arguments.length)) {
            try (MapReader tile = new MapReader(path)) {
                for (Zoom zoom : tile.getLevels()) {
                    totals.level = zoom.getLevel();
                    totals.readLevel(tile);
                }
            }
            totals.file++;
        }
        OUT.println("{\"points\": " + totals.points + ", \"lines\": " + totals.lines
            + ", \"polygons\": " + totals.polygons + "}");
        OUT.flush();
    }

    private void readLevel(MapReader tile) {
        for (Point point : tile.pointsForLevel(level, MapReader.WITH_EXT_TYPE_DATA)) {
            points++;
            if (listsFeatures) print("point", point, List.of(point.getLocation()));
        }
        for (Polyline line : tile.linesForLevel(level)) {
            lines++;
            if (listsFeatures) print("line", line, line.getPoints());
        }
        for (Polygon polygon : tile.shapesForLevel(level, MapReader.WITH_EXT_TYPE_DATA)) {
            polygons++;
            if (listsFeatures) print("polygon", polygon, polygon.getPoints());
        }
    }

    private void print(String kind, MapObject object, List<Coord> vertices) {
        String numbers = vertices.stream()
            .map(vertex -> vertex.getLongitude() + "," + vertex.getLatitude())
            .collect(Collectors.joining(","));
        OUT.println("[" + file + "," + level + ",\"" + kind + "\"," + object.getType() + ","
            + quoted(object.getLabel()) + ",[" + numbers + "]]");
    }

    private static String quoted(Label label) {
        StringBuilder json = new StringBuilder("\"");
        if (label != null && label.getText() != null) {
            label.getText().chars().forEach(unit -> json.append(String.format("\\u%04x", unit)));
        }
        return json.append('"').toString();
    }
}
