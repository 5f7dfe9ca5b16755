INSERT { GRAPH hb:index { hb:index hb:mark %to% } } WHERE { FILTER NOT EXISTS { GRAPH hb:index { hb:index hb:mark ?any } } }
