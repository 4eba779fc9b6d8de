import java.io.File;
import java.io.PrintStream;
import java.io.BufferedOutputStream;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import java.util.logging.Handler;
import java.util.logging.Level;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import org.mapsforge.core.model.BoundingBox;
import org.mapsforge.core.model.LatLong;
import org.mapsforge.core.model.Tag;
import org.mapsforge.map.datastore.MapReadResult;
import org.mapsforge.map.datastore.PointOfInterest;
import org.mapsforge.map.datastore.Way;
import org.mapsforge.map.reader.MapFile;
import org.mapsforge.map.reader.header.SubFileParameter;

/**
 * Reads every tile of a map with the Mapsforge library.
 *
 * <p>usage: ReadMapsforge [--content] FILE
 *
 * <p>Prints the totals as JSON; with --content, one line of JSON for each POI and way comes first.
 * Exits with 1 if the library rejects the file, drops a tile or logs a warning.
 */
public final class ReadMapsforge {
    private static final BoundingBox WORLD = new BoundingBox(-90, -180, 90, 180);

    private final PrintStream out = new PrintStream(new BufferedOutputStream(System.out));
    private final boolean printsContent;
    private long pois;
    private long wayBlocks;
    private long wayNodes;
    private boolean complained;

    private ReadMapsforge(boolean printsContent) {
        this.printsContent = printsContent;
    }

    public static void main(String[] args) throws ReflectiveOperationException {
        boolean content = args.length == 2 && args[0].equals("--content");
        if (args.length != (content ? 2 : 1)) {
            System.err.println("usage: ReadMapsforge [--content] FILE");
            System.exit(2);
        }
        System.exit(new ReadMapsforge(content).read(new File(args[args.length - 1])) ? 0 : 1);
    }

    private boolean read(File file) throws ReflectiveOperationException {
        // The library reports a dropped tile in its log alone.
        Logger.getLogger("").addHandler(new Handler() {
            @Override public void publish(LogRecord entry) {
                complained |= entry.getLevel().intValue() >= Level.WARNING.intValue();
            }
            @Override public void flush() {}
            @Override public void close() {}
        });
        MapFile.wayFilterEnabled = false;
        MapFile map = new MapFile(file) {
            @Override protected String extractLocalized(String stored) {
                return stored;
            }
        };
        Set<SubFileParameter> subFiles = new LinkedHashSet<>();
        for (int zoom = 0; zoom <= map.getMapFileInfo().zoomLevelMax; zoom++) {
            subFiles.add(map.getMapFileHeader().getSubFileParameter(zoom));
        }
        subFiles.remove(null);
        for (SubFileParameter subFile : subFiles) {
            readSubFile(map, subFile);
        }
        out.println("{\"pois\": " + pois + ", \"way_blocks\": " + wayBlocks
                + ", \"way_nodes\": " + wayNodes + "}");
        out.flush();
        return !complained;
    }

    /** No public method gives a stored tile whole: each drops what lies outside the view. */
    private void readSubFile(MapFile map, SubFileParameter subFile)
            throws ReflectiveOperationException {
        Class<?> queryClass = Class.forName("org.mapsforge.map.reader.QueryParameters");
        Class<?> selectorClass = Class.forName("org.mapsforge.map.reader.MapFile$Selector");
        Method processBlocks = MapFile.class.getDeclaredMethod("processBlocks",
                queryClass, SubFileParameter.class, BoundingBox.class, selectorClass);
        processBlocks.setAccessible(true);
        Constructor<?> constructor = queryClass.getDeclaredConstructor();
        constructor.setAccessible(true);
        Object query = constructor.newInstance();
        Object everything = selectorClass.getEnumConstants()[0];
        set(query, subFile.zoomLevelMax, "queryZoomLevel");
        for (int row = 0; row < subFile.blocksHeight; row++) {
            set(query, row, "fromBlockY", "toBlockY");
            for (int column = 0; column < subFile.blocksWidth; column++) {
                set(query, column, "fromBlockX", "toBlockX");
                Object result = processBlocks.invoke(map, query, subFile, WORLD, everything);
                if (result == null) {
                    complained = true;
                } else {
                    take((MapReadResult) result, subFile.baseZoomLevel + "/"
                            + (subFile.boundaryTileLeft + column) + "/"
                            + (subFile.boundaryTileTop + row));
                }
            }
        }
    }

    private static void set(Object query, int value, String... names)
            throws ReflectiveOperationException {
        for (String name : names) {
            Field field = query.getClass().getDeclaredField(name);
            field.setAccessible(true);
            field.setInt(query, value);
        }
    }

    private void take(MapReadResult result, String tile) {
        pois += result.pointOfInterests.size();
        wayBlocks += result.ways.size();
        if (printsContent) {
            for (PointOfInterest poi : result.pointOfInterests) {
                print(tile, poi.layer, poi.tags, null, new LatLong[][] {{poi.position}});
            }
        }
        for (Way way : result.ways) {
            for (LatLong[] ring : way.latLongs) {
                wayNodes += ring.length;
            }
            if (printsContent) {
                print(tile, way.layer, way.tags, way.labelPosition, way.latLongs);
            }
        }
    }

    private void print(String tile, int layer, List<Tag> tags, LatLong label, LatLong[][] rings) {
        StringJoiner tagList = list();
        for (Tag tag : tags) {
            tagList.add(list().add(json(tag.key)).add(json(tag.value)).toString());
        }
        StringJoiner ringList = list();
        for (LatLong[] ring : rings) {
            StringJoiner nodes = list();
            for (LatLong node : ring) {
                nodes.add(json(node));
            }
            ringList.add(nodes.toString());
        }
        out.println("{\"tile\": " + json(tile) + ", \"layer\": " + (layer - 5) + ", \"tags\": "
                + tagList + ", \"label\": " + json(label) + ", \"rings\": " + ringList + "}");
    }

    private static StringJoiner list() {
        return new StringJoiner(",", "[", "]");
    }

    private static String json(LatLong point) {
        return point == null ? "null" : "[" + point.longitude + "," + point.latitude + "]";
    }

    private static String json(String text) {
        if (text == null) {
            return "null";
        }
        StringBuilder quoted = new StringBuilder("\"");
        for (char unit : text.toCharArray()) {
            boolean plain = unit >= ' ' && unit <= '~' && unit != '"' && unit != '\\';
            quoted.append(plain ? String.valueOf(unit) : String.format("\\u%04x", (int) unit));
        }
        return quoted.append('"').toString();
    }
}
