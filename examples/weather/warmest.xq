(: The highest temperature at each station: readings in XML, joined with stations in JSON. The data is made up. :)
for $s in collection("stations")("stations")()
for $r in collection("readings")/dataCollection/data
where $r/station eq $s("id") and $r/dataType eq "TMAX"
let $degrees := $r/value div 10
group by $name := $s("name")
order by $name
return <station name="{$name}">{max($degrees)}</station>
