-- Arguments: a file of bodies, one a line; the seconds to send for; a key, or "".
-- Sending stops before wrk does, so that every request which the server counted is counted here.
local ffi = require("ffi")
ffi.cdef("typedef struct { long seconds, micros; } moment; int gettimeofday(moment *, void *);")
local moment = ffi.new("moment")

local function now()
  ffi.C.gettimeofday(moment, nil)
  return tonumber(moment.seconds) + tonumber(moment.micros) / 1e6
end

local requests, sent, stop = {}, 0, 0

function init(args)
  local headers = { Authorization = args[3] ~= "" and "Bearer " .. args[3] or nil }
  for body in io.lines(args[1]) do
    requests[#requests + 1] = wrk.format("POST", nil, headers, body)
  end
  stop = now() + tonumber(args[2])
end

function delay()
  return now() < stop and 0 or 3600 * 1000
end

function request()
  sent = sent + 1
  return requests[sent % #requests + 1]
end

function done(summary, latency)
  local e = summary.errors
  print(string.format('{"answered":%d,"errors":%d,"p50":%f,"p99":%f}', summary.requests,
    e.connect + e.read + e.write + e.status + e.timeout, latency:percentile(50) / 1000, latency:percentile(99) / 1000))
end
