%drops%
DROP SILENT GRAPH hb:owners ;
DELETE WHERE { GRAPH hb:index { hb:index hb:graph ?graph } }
