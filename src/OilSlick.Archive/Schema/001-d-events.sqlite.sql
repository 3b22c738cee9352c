-- What changed, in the order of commit. Triggers write it, so that no change can commit without its event.
-- 001-d-events.postgres.sql does the same for a cluster.
CREATE TABLE events (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    type TEXT NOT NULL,
    subject TEXT NOT NULL,
    change TEXT NOT NULL,
    -- A JSON object.
    details TEXT NOT NULL,
    west DOUBLE PRECISION,
    south DOUBLE PRECISION,
    east DOUBLE PRECISION,
    north DOUBLE PRECISION
);

CREATE TRIGGER events_are_pruned AFTER INSERT ON events WHEN new.id % 1000 = 0 BEGIN
    DELETE FROM events WHERE id <= new.id - 250000;
END;

CREATE VIEW scene_events AS
SELECT 'scene' AS type, scenes.id AS subject, status,
    json_object('source', source, 'time', strftime('%Y-%m-%dT%H:%M:%SZ', time / 1000, 'unixepoch'), 'error', error) AS details,
    west, south, east, north
FROM scenes;

CREATE TRIGGER scene_is_added AFTER INSERT ON scenes BEGIN
    INSERT INTO events SELECT NULL, * FROM scene_events WHERE subject = new.id;
END;

CREATE TRIGGER scene_moves_on AFTER UPDATE OF status ON scenes WHEN new.status <> old.status BEGIN
    INSERT INTO events SELECT NULL, * FROM scene_events WHERE subject = new.id;
END;

CREATE TRIGGER scene_is_removed AFTER DELETE ON scenes BEGIN
    INSERT INTO events VALUES (NULL, 'scene', old.id, 'removed', '{}', old.west, old.south, old.east, old.north);
END;

CREATE TRIGGER slick_is_added AFTER INSERT ON slicks BEGIN
    INSERT INTO events VALUES (NULL, 'slick', new.id, 'added',
        json_object('scene', new.scene_id, 'time', strftime('%Y-%m-%dT%H:%M:%SZ', new.time / 1000, 'unixepoch'),
            'probability', round(new.probability, 4), 'area_km2', round(new.area_km2, 4)),
        new.west, new.south, new.east, new.north);
END;

CREATE TRIGGER slick_is_reviewed AFTER INSERT ON slick_reviews BEGIN
    INSERT INTO events SELECT NULL, 'slick', id, new.review, '{}', west, south, east, north FROM slicks WHERE id = new.slick_id;
END;

CREATE TRIGGER slick_loses_its_review AFTER DELETE ON slick_reviews WHEN EXISTS (SELECT 1 FROM scenes WHERE id = old.scene_id) BEGIN
    INSERT INTO events SELECT NULL, 'slick', id, 'unreviewed', '{}', west, south, east, north FROM slicks WHERE id = old.slick_id;
END;

CREATE TRIGGER seep_is_written AFTER INSERT ON seeps
WHEN NOT EXISTS (SELECT 1 FROM announced_seeps
    WHERE id = new.id AND confidence = new.confidence AND standing = json_array(new.detections, new.source, new.name, new.review))
BEGIN
    INSERT INTO events
    SELECT NULL, 'seep', new.id, CASE WHEN earlier IS NULL THEN 'added' ELSE 'changed' END,
        json_object('confidence', new.confidence, 'previous_confidence', earlier, 'detections', new.detections, 'looks', new.looks),
        new.longitude, new.latitude, new.longitude, new.latitude
    FROM (SELECT (SELECT confidence FROM announced_seeps WHERE id = new.id) AS earlier);
    INSERT INTO announced_seeps VALUES (new.id, new.confidence, json_array(new.detections, new.source, new.name, new.review))
    ON CONFLICT (id) DO UPDATE SET confidence = excluded.confidence, standing = excluded.standing;
END;

CREATE TRIGGER seep_is_retired AFTER INSERT ON retired_seeps BEGIN
    INSERT INTO events
    SELECT NULL, 'seep', id, 'removed', json_object('previous_confidence', confidence), longitude, latitude, longitude, latitude
    FROM seeps WHERE id = new.id;
    DELETE FROM announced_seeps WHERE id = new.id;
END;

CREATE TRIGGER run_starts AFTER UPDATE OF status ON scenes WHEN new.status = 'running' BEGIN
    INSERT INTO loose_runs VALUES (new.wanted_run_id, new.id) ON CONFLICT (id) DO NOTHING;
END;

CREATE TRIGGER run_becomes_current AFTER INSERT ON runs BEGIN
    DELETE FROM loose_runs WHERE id = new.id;
END;

CREATE TRIGGER run_is_discarded AFTER DELETE ON runs BEGIN
    INSERT INTO loose_runs VALUES (old.id, old.scene_id) ON CONFLICT (id) DO NOTHING;
END;
