local support = require("support")
local contains = support.contains

local function mpirun(ranks, code)
  return ("mpirun --allow-run-as-root --oversubscribe --bind-to none --mca btl self,vader -n %d %s/hardy-mpi -e %s")
    :format(ranks, support.BUILD, support.quoted(code))
end

local function run(ranks, code)
  return support.shell("timeout 120 " .. mpirun(ranks, code))
end

-- The processes of a job that mpirun started, by rank.
local function ranks_of(job)
  local pids = {}
  for pid in support.shell(("cat /proc/%s/task/*/children"):format(job.pid)):gmatch("%d+") do
    pids[tonumber(support.read("/proc/" .. pid .. "/environ"):match("OMPI_COMM_WORLD_RANK=(%d+)"))] = pid
  end
  return pids
end

local function cpu_ticks(pid)
  return tonumber(support.read("/proc/" .. pid .. "/stat"):match("%) " .. ("%S+ "):rep(11) .. "(%d+)"))
end

local function at_work(job, rank)
  job.says("ready")
  local pid = ranks_of(job)[rank]
  local before = cpu_ticks(pid)
  support.eventually(function() return cpu_ticks(pid) > before + 10 end)
  return pid
end

describe("hardy-mpi #mpi", function()
  it("runs a script once, with the same bits as one machine", function()
    local code = [[print(("%a %a %a"):format(Z"1e20", zt13"1e17".value, Zrange("1e18", "1e18+9")"1e18+1"))
      print(Z(100), Z("1e12", {digits = 25}), Z("1e18", {simd = "generic"}), zero"1e17") os.exit(0)]]
    local alone = support.run(code)
    assert.same({ alone, "", 0 }, { run(4, code) })
    assert.equal("1\n", (run(1, "print(1)")))
  end)

  it("ends the job on an error in the script", function()
    local _, errors, status = run(3, "Z'1e19' error('my mistake')")
    contains(errors, "my mistake")
    assert.equal(1, status)
  end)

  it("is not held up by a rank that has stalled", function()
    local folder <close> = support.folder()
    local code = "io.stderr:write('ready') io.stderr:write(Z('1e22', {threads = 1}), ' done')"
    local job <close> = support.start(mpirun(3, code), folder)
    local pid = at_work(job, 2)
    os.execute("kill -STOP " .. pid)
    local finished, problem = pcall(job.says, "done")
    os.execute("kill -CONT " .. pid)
    assert(finished, problem)
    assert.equal(0, job.wait())
    contains(support.read(folder / "err"), "-5.227095263")
  end)

  it("ends when a rank is lost, and resumes on another number of ranks", function()
    local folder <close> = support.folder()
    local code = ("io.stderr:write('ready') print(('%%a'):format(Z('5e21', {checkpoint = %q})))"):format(folder / "run")
    -- It dawdles, so as not to finish before mpirun notices.
    local dawdle = "params.threads = 1 params.progress = function() io.popen('sleep 1'):close() end "
    local job <close> = support.start(mpirun(3, dawdle .. code), folder)
    os.execute("kill -KILL " .. at_work(job, 1))
    assert.are_not.equal(0, job.wait())
    contains(support.read(folder / "run"), "\nopen ")
    assert.equal(("%a\n"):format(Z"5e21"), (run(2, code)))
  end)
end)
