-- One sitting at the editor: open, hover, edit, apply a quick fix, follow a name, shut down.

local function await(what, condition)
  assert(vim.wait(30000, condition, 10), "waited in vain for " .. what)
end

local function await_codes(expected)
  await("the diagnostics [" .. expected .. "]", function()
    local codes = vim.tbl_map(function(one)
      return one.code or one.user_data.lsp.code
    end, vim.diagnostic.get(0))
    return table.concat(codes, " ") == expected
  end)
end

local function line(number)
  return vim.fn.getline(number)
end

local function go_to(number, text)
  vim.api.nvim_win_set_cursor(0, { number, assert(line(number):find(text, 1, true)) - 1 })
end

local function choose_action(title)
  local is_chosen = false
  vim.ui.select = function(items, options, choose)
    for _, item in ipairs(items) do
      if options.format_item(item) == title then
        choose(item)
        is_chosen = true
      end
    end
  end
  vim.lsp.buf.code_action()
  await("the action: " .. title, function() return is_chosen end)
end

local function floating_text()
  for _, window in ipairs(vim.api.nvim_list_wins()) do
    if vim.api.nvim_win_get_config(window).relative ~= "" then
      local text = vim.api.nvim_buf_get_lines(vim.api.nvim_win_get_buf(window), 0, -1, false)
      vim.api.nvim_win_close(window, true)
      return table.concat(text, "\n")
    end
  end
end

local function session()
  vim.fn.writefile({ "module Rep where", "data R a where", "  I :: R Int", "  B :: R Bool" }, "Rep.hs")
  vim.fn.writefile({ "import Rep", "zero :: R a -> a", 'zero I = length "😀" - 1' }, "Main.hs")
  vim.cmd("edit Main.hs")
  await_codes("W0601")
  local client = vim.lsp.get_active_clients()[1]

  go_to(3, "-")
  vim.lsp.buf.hover()
  local hover
  await("the hover", function()
    hover = hover or floating_text()
    return hover ~= nil
  end)
  assert(hover:find("Int ~ a  by matching `I` at 3:6", 1, true), hover)

  choose_action("Add the missing case")
  assert(line(4) == "zero B = undefined", line(4))
  await_codes("")

  -- The slip stands after a character that is two units of UTF-16.
  vim.cmd([[normal! 3GA + lenght ""]])
  await_codes("E0201")
  assert(vim.diagnostic.get(0)[1].col == line(3):find("lenght") - 1)
  go_to(3, "lenght")
  choose_action("Change to `length`")
  assert(line(3) == 'zero I = length "😀" - 1 + length ""', line(3))
  await_codes("")

  go_to(4, "B")
  vim.lsp.buf.definition()
  await("the definition", function() return vim.fn.expand("%:t") == "Rep.hs" end)
  assert(line(".") == "  B :: R Bool", line("."))

  -- An edit that is not saved reaches the module that imports this one.
  vim.fn.append("$", "  C :: R Char")
  vim.cmd("hide buffer Main.hs")
  await_codes("W0601")

  local pid = client.rpc.pid
  client.stop()
  await("the server to end", function() return not vim.loop.fs_stat("/proc/" .. pid) end)
end

local is_done, why = xpcall(session, debug.traceback)
io.stdout:write(is_done and "Neovim: ok\n" or why .. "\n")
vim.cmd(is_done and "qall!" or "cquit")
