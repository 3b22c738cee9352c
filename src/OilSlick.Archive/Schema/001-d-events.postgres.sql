-- What changed, in the order of commit. Triggers write it, so that no change can commit without its event.
-- 001-d-events.sqlite.sql does the same for an embedded archive.
CREATE TABLE events (
    id BIGINT PRIMARY KEY,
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

-- SQLite has this built in, and queries use it.
CREATE FUNCTION round(number float8, digits integer) RETURNS float8 LANGUAGE sql IMMUTABLE AS $$
    SELECT round(number::numeric, digits)::float8
$$;

CREATE FUNCTION iso_time(milliseconds bigint) RETURNS text LANGUAGE sql STABLE AS $$
    SELECT to_char(to_timestamp(milliseconds / 1000) AT TIME ZONE 'UTC', 'YYYY-MM-DD"T"HH24:MI:SS"Z"')
$$;

-- Writes take turns, so ids need no sequence, and a rollback leaves no gap that a reader would take for lost events.
CREATE FUNCTION announce(kind text, subject text, change text, details json, west float8, south float8, east float8, north float8)
RETURNS void LANGUAGE plpgsql AS $$
DECLARE
    next_id bigint := (SELECT COALESCE(MAX(id), 0) + 1 FROM events);
BEGIN
    INSERT INTO events VALUES (next_id, kind, subject, change, details::text, west, south, east, north);
    IF next_id % 1000 = 0 THEN
        DELETE FROM events WHERE id <= next_id - 250000;
    END IF;
END $$;

CREATE FUNCTION scene_changes() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    IF TG_OP = 'DELETE' THEN
        PERFORM announce('scene', old.id, 'removed', '{}', old.west, old.south, old.east, old.north);
    ELSIF TG_OP = 'INSERT' OR new.status <> old.status THEN
        PERFORM announce('scene', new.id, new.status,
            json_build_object('source', new.source, 'time', iso_time(new.time), 'error', new.error),
            new.west, new.south, new.east, new.north);
    END IF;
    IF TG_OP = 'UPDATE' AND new.status = 'running' THEN
        INSERT INTO loose_runs VALUES (new.wanted_run_id, new.id) ON CONFLICT (id) DO NOTHING;
    END IF;
    RETURN NULL;
END $$;
CREATE TRIGGER scene_changes AFTER INSERT OR DELETE OR UPDATE OF status ON scenes FOR EACH ROW EXECUTE FUNCTION scene_changes();

CREATE FUNCTION run_changes() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    IF TG_OP = 'INSERT' THEN
        DELETE FROM loose_runs WHERE id = new.id;
    ELSE
        INSERT INTO loose_runs VALUES (old.id, old.scene_id) ON CONFLICT (id) DO NOTHING;
    END IF;
    RETURN NULL;
END $$;
CREATE TRIGGER run_changes AFTER INSERT OR DELETE ON runs FOR EACH ROW EXECUTE FUNCTION run_changes();

CREATE FUNCTION slick_is_added() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    PERFORM announce('slick', new.id, 'added',
        json_build_object('scene', new.scene_id, 'time', iso_time(new.time),
            'probability', round(new.probability, 4), 'area_km2', round(new.area_km2, 4)),
        new.west, new.south, new.east, new.north);
    RETURN NULL;
END $$;
CREATE TRIGGER slick_is_added AFTER INSERT ON slicks FOR EACH ROW EXECUTE FUNCTION slick_is_added();

CREATE FUNCTION review_changes() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    IF TG_OP = 'INSERT' THEN
        PERFORM announce('slick', id, new.review, '{}', west, south, east, north) FROM slicks WHERE id = new.slick_id;
    ELSIF EXISTS (SELECT 1 FROM scenes WHERE id = old.scene_id) THEN
        PERFORM announce('slick', id, 'unreviewed', '{}', west, south, east, north) FROM slicks WHERE id = old.slick_id;
    END IF;
    RETURN NULL;
END $$;
CREATE TRIGGER review_changes AFTER INSERT OR DELETE ON slick_reviews FOR EACH ROW EXECUTE FUNCTION review_changes();

-- The standing is spelt as SQLite spells it, so that an archive that moves here announces nothing twice.
CREATE FUNCTION seep_is_written() RETURNS trigger LANGUAGE plpgsql AS $$
DECLARE
    stands text := array_to_json(ARRAY[to_json(new.detections), to_json(new.source), to_json(new.name), to_json(new.review)]);
    earlier text := (SELECT confidence FROM announced_seeps WHERE id = new.id);
BEGIN
    IF NOT EXISTS (SELECT 1 FROM announced_seeps WHERE id = new.id AND confidence = new.confidence AND standing = stands) THEN
        PERFORM announce('seep', new.id, CASE WHEN earlier IS NULL THEN 'added' ELSE 'changed' END,
            json_build_object('confidence', new.confidence, 'previous_confidence', earlier,
                'detections', new.detections, 'looks', new.looks),
            new.longitude, new.latitude, new.longitude, new.latitude);
        INSERT INTO announced_seeps VALUES (new.id, new.confidence, stands)
        ON CONFLICT (id) DO UPDATE SET confidence = excluded.confidence, standing = excluded.standing;
    END IF;
    RETURN NULL;
END $$;
CREATE TRIGGER seep_is_written AFTER INSERT ON seeps FOR EACH ROW EXECUTE FUNCTION seep_is_written();

CREATE FUNCTION seep_is_retired() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    PERFORM announce('seep', id, 'removed', json_build_object('previous_confidence', confidence), longitude, latitude, longitude, latitude)
    FROM seeps WHERE id = new.id;
    DELETE FROM announced_seeps WHERE id = new.id;
    RETURN NULL;
END $$;
CREATE TRIGGER seep_is_retired AFTER INSERT ON retired_seeps FOR EACH ROW EXECUTE FUNCTION seep_is_retired();
