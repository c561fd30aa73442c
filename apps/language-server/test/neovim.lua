-- Edits the files in the working folder as a user would, and prints what it saw as JSON.
local seen = {}

local function open(file)
  vim.cmd("edit " .. file)
  return vim.api.nvim_get_current_buf()
end

local function lines(buffer)
  return vim.api.nvim_buf_get_lines(buffer, 0, -1, false)
end

local function until_diagnostics(buffer, count)
  assert(vim.wait(30000, function() return #vim.diagnostic.get(buffer) == count end), vim.inspect(vim.diagnostic.get(buffer)))
  return vim.tbl_map(function(each) return each.lnum + 1 .. ": " .. each.code end, vim.diagnostic.get(buffer))
end

local function request(buffer, method, line, character, params)
  local position = { line = line - 1, character = character }
  params = vim.tbl_extend("keep", params or {}, {
    textDocument = { uri = vim.uri_from_bufnr(buffer) },
    position = position,
    range = { start = position, ["end"] = position },
  })
  local _, response = next(assert(vim.lsp.buf_request_sync(buffer, "textDocument/" .. method, params, 30000)))
  return assert(response.result, vim.inspect(response))
end

local function places(locations)
  return vim.tbl_map(function(each) return each.uri:match("[^/]*$") .. ":" .. each.range.start.line + 1 end, locations)
end

local function edit()
  local main = open("main.lp")
  local config = { name = "nonmono", cmd = { vim.env.NODE, vim.env.NONMONO, "lsp", "--stdio" }, root_dir = vim.fn.getcwd() }
  vim.lsp.buf_attach_client(main, (vim.lsp.start or vim.lsp.start_client)(config))
  seen.diagnostics = until_diagnostics(main, 2)

  for left, line in ipairs({ 3, 2 }) do
    local actions = request(main, "codeAction", line, 0, { context = { diagnostics = {} } })
    vim.lsp.util.apply_workspace_edit(actions[1].edit, "utf-16")
    until_diagnostics(main, 2 - left)
  end

  seen.hover = request(main, "hover", 2, 12).contents.value
  seen.definition = places(request(main, "definition", 2, 12))
  seen.references = places(request(main, "references", 2, 12, { context = { includeDeclaration = true } }))
  seen.completion = vim.tbl_map(function(item) return item.label end, request(main, "completion", 2, 9))
  seen.symbols = vim.tbl_map(function(symbol) return symbol.name end, request(main, "documentSymbol", 1, 0))

  vim.lsp.util.apply_workspace_edit(request(main, "rename", 2, 12, { newName = "belongs" }), "utf-16")
  local options = { options = { tabSize = 4, insertSpaces = true } }
  vim.lsp.util.apply_text_edits(request(main, "formatting", 1, 0, options), main, "utf-16")
  seen.main = lines(main)
  seen.included = lines(open("lib/people.lp"))
end

vim.o.hidden = true
local succeeded, failure = pcall(edit)
io.stdout:write(vim.json.encode(succeeded and seen or { failure = failure }))
vim.cmd("qall!")
