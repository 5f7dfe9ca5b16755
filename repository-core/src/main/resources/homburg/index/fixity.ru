DELETE { GRAPH hb:fixity { ?s ?p ?o } } WHERE { VALUES ?s { %subjects% } GRAPH hb:fixity { ?s ?p ?o } } ;
INSERT DATA { GRAPH hb:fixity { %results% } }
