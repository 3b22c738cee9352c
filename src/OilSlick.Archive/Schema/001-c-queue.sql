-- A job lists its scenes as arrivals a page at a time, in the order of their ids, so its size costs nothing until its turn.
CREATE TABLE jobs (
    id TEXT PRIMARY KEY,
    west DOUBLE PRECISION,
    south DOUBLE PRECISION,
    east DOUBLE PRECISION,
    north DOUBLE PRECISION,
    from_time BIGINT,
    to_time BIGINT,
    only_failed INTEGER NOT NULL,
    -- JSON that only the pipeline reads.
    changes TEXT NOT NULL,
    created BIGINT NOT NULL,
    total BIGINT NOT NULL,
    -- Null once all are listed.
    listed_until TEXT,
    done BIGINT NOT NULL,
    is_cancelled INTEGER NOT NULL,
    -- When its first scene was taken up, and when the latest ended.
    started BIGINT,
    advanced BIGINT
);

-- Sources that have yet to be fetched and identified. A feed's stay when they are done, so that none is taken twice.
CREATE TABLE arrivals (
    id TEXT PRIMARY KEY,
    source TEXT NOT NULL,
    request TEXT NOT NULL,
    priority INTEGER NOT NULL,
    turn BIGINT NOT NULL,
    feed TEXT,
    job_id TEXT REFERENCES jobs (id) ON DELETE CASCADE,
    trace TEXT,
    status TEXT NOT NULL,
    scene_id TEXT,
    error TEXT,
    -- Tries that were put off, and tries that were started and never ended.
    tries INTEGER NOT NULL DEFAULT 0,
    broken_tries INTEGER NOT NULL DEFAULT 0,
    not_before BIGINT NOT NULL DEFAULT 0
);
CREATE INDEX arrivals_waiting ON arrivals (priority, turn, id) WHERE status = 'waiting';
CREATE INDEX arrivals_admitted ON arrivals (scene_id) WHERE status = 'admitted';
CREATE INDEX arrivals_by_job ON arrivals (job_id, status) WHERE job_id IS NOT NULL;
CREATE INDEX arrivals_by_feed ON arrivals (feed, status) WHERE feed IS NOT NULL;
