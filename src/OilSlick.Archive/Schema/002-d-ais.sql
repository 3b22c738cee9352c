-- A table of reports is deleted in batches, oldest first. Its row of imports has a negative row_count meanwhile.
DROP INDEX ais_reports_by_import;
CREATE INDEX ais_reports_by_import ON ais_reports (import_id, time);
