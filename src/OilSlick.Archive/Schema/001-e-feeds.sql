-- What a feed has found is in arrivals.
CREATE TABLE feeds (
    name TEXT PRIMARY KEY,
    source TEXT NOT NULL,
    request TEXT NOT NULL,
    interval_ms BIGINT NOT NULL,
    is_operators INTEGER NOT NULL,
    added BIGINT NOT NULL,
    saved BIGINT NOT NULL,
    revision BIGINT NOT NULL,
    reached TEXT,
    due BIGINT NOT NULL,
    caught_up BIGINT,
    failures INTEGER NOT NULL,
    error TEXT,
    note TEXT
);
