for $r in collection("records.xml")/all/r, $z in collection("zones.geojson")("features")()
where $r/k ne "b" and $r/v = count($z?properties) and $r/v lt string(max(collection("records.xml")/all/r/v))
group by $k := $r/k
order by $k
return (<g>{$k, count($r), avg($z("properties")("size"))}</g>, map {"k": $k})
