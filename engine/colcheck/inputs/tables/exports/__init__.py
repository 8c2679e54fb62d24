"""Force tables and section tables as ETABS and SAP2000 export them."""
