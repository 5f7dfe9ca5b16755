@import homburg.access.Role
@import java.util.List
@param Role role = homburg.access.Role.READER
@param String groups = ""
@param String password
<div class="pair">
  <label>Role
    <select name="role">
      @for(Role option : List.of(Role.READER, Role.ARCHIVIST, Role.ADMIN))<option selected="${option == role}">${option.label()}</option>@endfor
    </select>
  </label>
  <label>Groups <span class="quiet">(with commas)</span> <input name="groups" value="${groups}" data-list></label>
</div>
<label>${password} <input name="password" type="password" minlength="8" autocomplete="new-password"></label>
