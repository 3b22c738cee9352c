-- Orleans' ADO.NET providers create nothing. They read their queries from OrleansQuery, and those decide the rest.

CREATE TABLE IF NOT EXISTS OrleansQuery (QueryKey TEXT PRIMARY KEY, QueryText TEXT NOT NULL);

CREATE TABLE IF NOT EXISTS grain_states (
    service_id TEXT NOT NULL,
    grain_type TEXT NOT NULL,
    key_n0 BIGINT NOT NULL,
    key_n1 BIGINT NOT NULL,
    key_text TEXT NOT NULL,
    version INTEGER NOT NULL,
    payload BYTEA,
    PRIMARY KEY (service_id, grain_type, key_n0, key_n1, key_text)
);

CREATE TABLE IF NOT EXISTS silo_versions (cluster_id TEXT PRIMARY KEY, version INTEGER NOT NULL);

CREATE TABLE IF NOT EXISTS silos (
    cluster_id TEXT NOT NULL REFERENCES silo_versions ON DELETE CASCADE,
    address TEXT NOT NULL,
    port INTEGER NOT NULL,
    generation INTEGER NOT NULL,
    name TEXT NOT NULL,
    host TEXT NOT NULL,
    status INTEGER NOT NULL,
    proxy_port INTEGER NOT NULL,
    suspicions TEXT,
    started TIMESTAMPTZ NOT NULL,
    alive TIMESTAMPTZ NOT NULL,
    PRIMARY KEY (cluster_id, address, port, generation)
);

CREATE TABLE IF NOT EXISTS reminders (
    service_id TEXT NOT NULL,
    grain_id TEXT NOT NULL,
    name TEXT NOT NULL,
    started TIMESTAMPTZ NOT NULL,
    period BIGINT NOT NULL,
    grain_hash INTEGER NOT NULL,
    version INTEGER NOT NULL,
    PRIMARY KEY (service_id, grain_id, name)
);

WITH parts AS (SELECT
    $$ (service_id, grain_type, key_n0, key_n1, key_text)
        = (@ServiceId, @GrainTypeString, @GrainIdN0, @GrainIdN1, COALESCE(@GrainIdExtensionString, '')) $$ AS is_grain,
    $$ (silos.cluster_id, address, port, generation) = (@DeploymentId, @Address, @Port, @Generation) $$ AS is_silo,
    $$ SELECT silo_versions.cluster_id AS DeploymentId, address, port, generation, name AS SiloName, host AS HostName, status,
        proxy_port AS ProxyPort, suspicions AS SuspectTimes, started AS StartTime, alive AS IAmAliveTime, version
    FROM silo_versions LEFT JOIN silos ON silos.cluster_id = silo_versions.cluster_id $$ AS select_silos,
    $$ UPDATE silo_versions SET version = version + 1 WHERE cluster_id = @DeploymentId AND version = @Version $$ AS raise_version,
    $$ SELECT grain_id AS GrainId, name AS ReminderName, started AS StartTime, period, version
    FROM reminders WHERE service_id = @ServiceId $$ AS select_reminders)
INSERT INTO OrleansQuery
SELECT queries.* FROM parts, LATERAL (VALUES

-- A write or a clear returns the new version, and no row if the caller's version is stale.
('ReadFromStorageKey', 'SELECT payload AS PayloadBinary, version FROM grain_states WHERE' || is_grain),
('WriteToStorageKey', $$
    INSERT INTO grain_states
    VALUES (@ServiceId, @GrainTypeString, @GrainIdN0, @GrainIdN1, COALESCE(@GrainIdExtensionString, ''),
        COALESCE(@GrainStateVersion, 0) + 1, @PayloadBinary)
    ON CONFLICT ON CONSTRAINT grain_states_pkey DO UPDATE SET version = excluded.version, payload = excluded.payload
    WHERE grain_states.version = @GrainStateVersion
    RETURNING version AS NewGrainStateVersion $$),
('ClearStorageKey', 'UPDATE grain_states SET version = version + 1, payload = NULL WHERE' || is_grain
    || 'AND version = @GrainStateVersion RETURNING version AS NewGrainStateVersion'),

-- A change of membership raises the cluster's version in the same statement, and only from the version that its caller saw.
('InsertMembershipVersionKey', $$
    WITH added AS (INSERT INTO silo_versions VALUES (@DeploymentId, 0) ON CONFLICT DO NOTHING RETURNING 1)
    SELECT EXISTS (SELECT FROM added) $$),
('InsertMembershipKey', 'WITH raised AS (' || raise_version || 'AND NOT EXISTS (SELECT FROM silos WHERE' || is_silo || $$) RETURNING 1),
    added AS (
        INSERT INTO silos
        SELECT @DeploymentId, @Address, @Port, @Generation, @SiloName, @HostName, @Status, @ProxyPort, NULL, @StartTime, @IAmAliveTime
        FROM raised RETURNING 1)
    SELECT EXISTS (SELECT FROM added) $$),
('UpdateMembershipKey', 'WITH raised AS (' || raise_version || 'AND EXISTS (SELECT FROM silos WHERE' || is_silo || $$) RETURNING 1),
    changed AS (
        UPDATE silos SET status = @Status, suspicions = @SuspectTimes, alive = GREATEST(alive, @IAmAliveTime)
        FROM raised WHERE $$ || is_silo || $$ RETURNING 1)
    SELECT EXISTS (SELECT FROM changed) $$),
('UpdateIAmAlivetimeKey', 'UPDATE silos SET alive = GREATEST(alive, @IAmAliveTime) WHERE' || is_silo),
('MembershipReadAllKey', select_silos || 'WHERE silo_versions.cluster_id = @DeploymentId'),
('MembershipReadRowKey', select_silos || 'AND' || is_silo || 'WHERE silo_versions.cluster_id = @DeploymentId'),
('GatewaysQueryKey', $$
    SELECT address, proxy_port AS ProxyPort, generation FROM silos
    WHERE cluster_id = @DeploymentId AND status = @Status AND proxy_port > 0 $$),
('DeleteMembershipTableEntriesKey', 'DELETE FROM silo_versions WHERE cluster_id = @DeploymentId'),
('CleanupDefunctSiloEntriesKey', 'DELETE FROM silos WHERE cluster_id = @DeploymentId AND status = 6 AND alive < @IAmAliveTime'),

('UpsertReminderRowKey', $$
    INSERT INTO reminders VALUES (@ServiceId, @GrainId, @ReminderName, @StartTime, @Period, @GrainHash, 0)
    ON CONFLICT ON CONSTRAINT reminders_pkey
    DO UPDATE SET started = excluded.started, period = excluded.period, version = reminders.version + 1
    RETURNING version $$),
('ReadReminderRowsKey', select_reminders || 'AND grain_id = @GrainId'),
('ReadReminderRowKey', select_reminders || 'AND grain_id = @GrainId AND name = @ReminderName'),
('ReadRangeRows1Key', select_reminders || 'AND grain_hash > @BeginHash AND grain_hash <= @EndHash'),
('ReadRangeRows2Key', select_reminders || 'AND (grain_hash > @BeginHash OR grain_hash <= @EndHash)'),
('DeleteReminderRowKey', $$
    WITH deleted AS (
        DELETE FROM reminders WHERE (service_id, grain_id, name, version) = (@ServiceId, @GrainId, @ReminderName, @Version) RETURNING 1)
    SELECT EXISTS (SELECT FROM deleted) $$),
('DeleteReminderRowsKey', 'DELETE FROM reminders WHERE service_id = @ServiceId')

) AS queries
ON CONFLICT (QueryKey) DO UPDATE SET QueryText = excluded.QueryText;
