-- A seep's row is deleted and written anew after every look, so what was last said of it is kept here. One more look is no event.
CREATE TABLE announced_seeps (
    id TEXT PRIMARY KEY,
    confidence TEXT NOT NULL,
    standing TEXT NOT NULL
);

-- Areas of interest. Whoever moves next_try forward has the right to send the events after delivered_id.
CREATE TABLE areas (
    id TEXT PRIMARY KEY,
    name TEXT NOT NULL,
    west DOUBLE PRECISION NOT NULL,
    south DOUBLE PRECISION NOT NULL,
    east DOUBLE PRECISION NOT NULL,
    north DOUBLE PRECISION NOT NULL,
    types TEXT NOT NULL,
    url TEXT NOT NULL,
    secret TEXT NOT NULL,
    delivered_id BIGINT NOT NULL,
    -- The end of the batch that is being sent, so that a retry is the same message.
    sending_id BIGINT,
    next_try BIGINT NOT NULL,
    failures INTEGER NOT NULL,
    error TEXT
);

-- Runs that may have pictures in the blobs, and are not current.
CREATE TABLE loose_runs (
    id TEXT PRIMARY KEY,
    scene_id TEXT NOT NULL
);
