-- Puts Patchwire Stage on a MIDI track, loads the preset "organ", and turns PARAMETER fully up.
local home, api = os.getenv("HOME"), ARDOUR.LuaAPI

local function need(condition, failure)
  if not condition then
    io.stderr:write(failure, "\n")
    os.exit(1)
  end
end

AudioEngine:set_backend("JACK", "ardour", "")
local session = create_session(home .. "/session", "session", 48000)
need(session, "no session")
local one_midi = ARDOUR.ChanCount(ARDOUR.DataType("midi"), 1)
local tracks = session:new_midi_track(one_midi, one_midi, false, ARDOUR.PluginInfo(), nil, nil, 1, "keys",
  ARDOUR.PresentationInfo.max_order, ARDOUR.TrackMode.Normal, true)
local insert = api.new_plugin(session, "Patchwire Stage", ARDOUR.PluginType.VST3, "")
need(not insert:isnil(), "the plugin was not found")
tracks:front():add_processor_by_index(insert, 0, nil, true)
need(os.execute("jack_connect 'ardour:keys/midi_out 1' midi-monitor:input"), "the track has no MIDI output")

local plugin = insert:to_insert():plugin(0)
need(plugin:load_preset(plugin:preset_by_label("organ")), "the preset did not load")
api.usleep(math.floor(os.getenv("RECALL_SECONDS") * 1e6))

local dump = io.open(home .. "/dump", "a")
dump:write("moved\n")
dump:close()
local moved = false
for index = 0, plugin:parameter_count() - 1 do
  if plugin:parameter_label(index) == os.getenv("PARAMETER") then
    local _, results = plugin:get_parameter_descriptor(index, ARDOUR.ParameterDescriptor())
    moved = api.set_processor_param(insert, index, results[2].upper)
  end
end
need(moved, "the parameter did not move")
api.usleep(1000000)
close_session()
